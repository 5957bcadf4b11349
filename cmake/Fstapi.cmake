# lcdsim_fstapi: GTKWave's FST library, if there is one. Its users get LCDSIM_FSTAPI as 1 or 0.
# The first choice is the sources that older Verilators install, since nothing is then needed at run
# time. The second is an installed libfst. With neither, lcdsim runs GTKWave's converters.
include_guard(GLOBAL)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
include("${CMAKE_CURRENT_LIST_DIR}/Verilator.cmake")

set(LCDSIM_FST auto CACHE STRING "How FST is read and written: auto, verilator, libfst or converters")
set(fst_sources "${LCDSIM_VERILATOR_HEADERS}/gtkwave")
if(LCDSIM_FST MATCHES "^(auto|libfst)$")
  pkg_check_modules(LIBFST QUIET IMPORTED_TARGET GLOBAL libfst)
endif()

if(LCDSIM_FST MATCHES "^(auto|verilator)$" AND EXISTS "${fst_sources}/fstapi.c")
  add_library(lcdsim_fstapi STATIC
    "${fst_sources}/fstapi.c" "${fst_sources}/lz4.c" "${fst_sources}/fastlz.c")
  target_include_directories(lcdsim_fstapi SYSTEM PUBLIC "$<BUILD_INTERFACE:${fst_sources}>")
  target_compile_definitions(lcdsim_fstapi
    PUBLIC LCDSIM_FSTAPI=1 PRIVATE "FST_CONFIG_INCLUDE=\"fst_config.h\"")
  target_compile_options(lcdsim_fstapi PRIVATE -w)
  target_link_libraries(lcdsim_fstapi PUBLIC ZLIB::ZLIB)
  set_target_properties(lcdsim_fstapi PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
elseif(LCDSIM_FST MATCHES "^(auto|libfst)$" AND LIBFST_FOUND)
  add_library(lcdsim_fstapi INTERFACE)
  target_compile_definitions(lcdsim_fstapi INTERFACE LCDSIM_FSTAPI=1)
  target_link_libraries(lcdsim_fstapi INTERFACE PkgConfig::LIBFST ZLIB::ZLIB)
elseif(LCDSIM_FST MATCHES "^(auto|converters)$")
  message(STATUS "lcdsim: FST files will need GTKWave's fst2vcd and vcd2fst")
  add_library(lcdsim_fstapi INTERFACE)
  target_compile_definitions(lcdsim_fstapi INTERFACE LCDSIM_FSTAPI=0)
else()
  message(FATAL_ERROR "lcdsim: LCDSIM_FST is '${LCDSIM_FST}', and no such FST library was found. "
                      "It can be auto, verilator, libfst or converters")
endif()
