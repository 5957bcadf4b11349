lcdsim_component(verilator USES lcdsim_kernel lcdsim_project lcdsim_tree lcdsim_skip ${CMAKE_DL_LIBS})
file(GLOB runtime_files CONFIGURE_DEPENDS runtime/*)
file(GLOB primitive_files CONFIGURE_DEPENDS primitives/*.v)
lcdsim_embed(lcdsim_verilator verilator_runtime_files ${runtime_files})
lcdsim_embed(lcdsim_verilator primitive_files ${primitive_files})

# Verilator's run-time library, named after its release. Where users have another release, lcdsim
# builds this into its cache.
if(NOT LCDSIM_VERILATOR_VERSION)
  return()
endif()
add_library(lcdsim_verilated MODULE runtime/runtime.cpp)
target_include_directories(lcdsim_verilated SYSTEM PRIVATE
  "${LCDSIM_VERILATOR_HEADERS}" "${LCDSIM_VERILATOR_HEADERS}/vltstd")
target_compile_options(lcdsim_verilated PRIVATE -w -O1 -g0)
target_link_libraries(lcdsim_verilated PRIVATE Threads::Threads)
set_target_properties(lcdsim_verilated PROPERTIES
  PREFIX "" OUTPUT_NAME "verilated-${LCDSIM_VERILATOR_VERSION}"
  LIBRARY_OUTPUT_DIRECTORY "${LCDSIM_LIBRARY_DIR}"
  UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
add_dependencies(lcdsim_verilator lcdsim_verilated)
install(TARGETS lcdsim_verilated LIBRARY DESTINATION lib/lcdsim)
