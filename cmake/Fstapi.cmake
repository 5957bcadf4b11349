# lcdsim_fstapi: GTKWave's FST reader and writer, from the sources that Verilator installs.
# Include it as <fstapi.h>.
include_guard(GLOBAL)
find_package(ZLIB REQUIRED)

find_program(LCDSIM_VERILATOR verilator)
if(LCDSIM_VERILATOR)
  execute_process(COMMAND "${LCDSIM_VERILATOR}" --getenv VERILATOR_ROOT
                  OUTPUT_VARIABLE fstapi_verilator_root OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
find_path(LCDSIM_FSTAPI_DIR fstapi.c
  HINTS "${fstapi_verilator_root}" ENV VERILATOR_ROOT
  PATHS /usr/share/verilator /usr/local/share/verilator
  PATH_SUFFIXES include/gtkwave
  DOC "The folder of Verilator's fstapi.c" REQUIRED)

add_library(lcdsim_fstapi STATIC
  "${LCDSIM_FSTAPI_DIR}/fstapi.c" "${LCDSIM_FSTAPI_DIR}/lz4.c" "${LCDSIM_FSTAPI_DIR}/fastlz.c")
target_include_directories(lcdsim_fstapi SYSTEM PUBLIC "$<BUILD_INTERFACE:${LCDSIM_FSTAPI_DIR}>")
target_compile_definitions(lcdsim_fstapi PRIVATE "FST_CONFIG_INCLUDE=\"fst_config.h\"")
target_compile_options(lcdsim_fstapi PRIVATE -w)
target_link_libraries(lcdsim_fstapi PUBLIC ZLIB::ZLIB)
set_target_properties(lcdsim_fstapi PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
