# The Python package. In a wheel, the package's folder is the prefix of a whole installation.
if(NOT SKBUILD AND NOT DEFINED Python_ROOT_DIR)
  set(Python_ROOT_DIR /usr)  # The Python that the system's pybind11 was made for.
endif()
set(needed QUIET)
if(SKBUILD)
  set(needed REQUIRED)
endif()
find_package(Python 3.10 ${needed} COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 2.10 ${needed} CONFIG)
endif()
if(NOT pybind11_FOUND)
  message(STATUS "lcdsim: no python3-dev or pybind11-dev, so the Python package is left out")
  return()
endif()
set(LCDSIM_PYTHON "${Python_EXECUTABLE}" CACHE INTERNAL "")

pybind11_add_module(lcdsim_python NO_EXTRAS core_module.cpp plain_values.cpp)
target_link_libraries(lcdsim_python PRIVATE lcdsim_library lcdsim_text lcdsim_pins)
target_compile_definitions(lcdsim_python PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
target_link_options(lcdsim_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
lcdsim_target_defaults(lcdsim_python)
set(package "${PROJECT_BINARY_DIR}/python/lcdsim")
set_target_properties(lcdsim_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}" INSTALL_RPATH "$ORIGIN/lib")

if(SKBUILD)
  # A wheel holds no links, so a versioned library would be in it three times.
  set_property(TARGET lcdsim_library PROPERTY VERSION)
  set_property(TARGET lcdsim_library PROPERTY SOVERSION)
  install(TARGETS lcdsim_python LIBRARY DESTINATION .)
else()
  # The same layout in links, so that the tests use this build's objects.
  target_compile_options(lcdsim_python PRIVATE -O0)
  file(MAKE_DIRECTORY "${package}")
  file(GLOB files CONFIGURE_DEPENDS lcdsim/*.py lcdsim/*.pyi lcdsim/py.typed lcdsim/cocotb)
  foreach(file IN LISTS files ITEMS "${PROJECT_BINARY_DIR}/bin" "${PROJECT_BINARY_DIR}/lib"
                                    "${PROJECT_BINARY_DIR}/share")
    get_filename_component(name "${file}" NAME)
    file(CREATE_LINK "${file}" "${package}/${name}" SYMBOLIC)
  endforeach()
endif()
