# Settings and helpers that every target of the project shares.

# Debian's SystemC links only as C++17.
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# The build tree is laid out like an installation, so the program finds its files one way.
set(LCDSIM_DATA_DIR "${PROJECT_BINARY_DIR}/share/lcdsim")
set(LCDSIM_LIBRARY_DIR "${PROJECT_BINARY_DIR}/lib/lcdsim")

function(lcdsim_target_defaults target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -fno-semantic-interposition
                         $<$<BOOL:${LCDSIM_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    # It fires on any lookup that takes a temporary key and returns a reference.
    target_compile_options(${target} PRIVATE -Wno-dangling-reference)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # When optimising, it fires on the unused contents of an empty std::optional.
    set_property(TARGET ${target} APPEND PROPERTY COMPILE_OPTIONS -Wno-maybe-uninitialized)
  endif()
  if(LCDSIM_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE LCDSIM_SANITIZED)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# These do little for each cycle or sample, so a release optimises them lightly and builds much sooner.
set(LCDSIM_COLD_COMPONENTS
  project project_formats project_choice ports structure structure_checks written vhdl sources tree
  ghdl gates fix explore trace systemc_kernel cosim text html output scenario
  commands help)

# lcdsim_component(NAME [FOLDER subfolder | SOURCES file...] [USES library...]): the library of one
# folder of sim/.
function(lcdsim_component name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FOLDER" "SOURCES;USES")
  if(NOT arg_SOURCES)
    cmake_path(APPEND CMAKE_CURRENT_SOURCE_DIR ${arg_FOLDER} "*.cpp" OUTPUT_VARIABLE pattern)
    file(GLOB arg_SOURCES CONFIGURE_DEPENDS "${pattern}")
  endif()
  add_library(lcdsim_${name} STATIC ${arg_SOURCES})
  target_include_directories(lcdsim_${name} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
  target_link_libraries(lcdsim_${name} PUBLIC ${arg_USES})
  lcdsim_target_defaults(lcdsim_${name})
  if(name IN_LIST LCDSIM_COLD_COMPONENTS)
    target_compile_options(lcdsim_${name} PRIVATE $<$<CONFIG:Release>:-Og>)
  endif()
endfunction()

# lcdsim_embed(TARGET FUNCTION file...): compiles text files into TARGET. Declare
#   const std::map<std::string_view, std::string_view>& FUNCTION();
# in namespace lcdsim to get them by file name.
function(lcdsim_embed target function)
  set(entries "")
  foreach(file IN LISTS ARGN)
    get_filename_component(path "${file}" ABSOLUTE)
    get_filename_component(name "${file}" NAME)
    file(READ "${path}" text)
    string(APPEND entries "      {\"${name}\", R\"embedded(${text})embedded\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  endforeach()
  set(source "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
  configure_file("${PROJECT_SOURCE_DIR}/cmake/embedded.cpp.in" "${source}" @ONLY)
  target_sources(${target} PRIVATE "${source}")
endfunction()

# lcdsim_data(FOLDER file...): files that the program reads at run time, in share/lcdsim/FOLDER.
function(lcdsim_data folder)
  foreach(file IN LISTS ARGN)
    get_filename_component(name "${file}" NAME)
    configure_file("${file}" "${LCDSIM_DATA_DIR}/${folder}/${name}" COPYONLY)
  endforeach()
  install(FILES ${ARGN} DESTINATION "share/lcdsim/${folder}")
endfunction()
