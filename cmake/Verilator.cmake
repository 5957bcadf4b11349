# Finds Verilator, which building lcdsim can do without. Where there is one, this sets
# LCDSIM_VERILATOR, LCDSIM_VERILATOR_HEADERS and LCDSIM_VERILATOR_VERSION.
include_guard(GLOBAL)

find_program(LCDSIM_VERILATOR verilator)
set(root "")
set(version "")
if(LCDSIM_VERILATOR)
  execute_process(COMMAND "${LCDSIM_VERILATOR}" --getenv VERILATOR_ROOT
                  OUTPUT_VARIABLE root OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
set(config "${root}/include/verilated_config.h")
if(root AND EXISTS "${config}")
  file(STRINGS "${config}" version REGEX "VERILATOR_VERSION \"")
  string(REGEX MATCH "[0-9]+\\.[0-9.]+" version "${version}")
  # An upgrade of Verilator then configures the build again.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${config}")
endif()
set(LCDSIM_VERILATOR_HEADERS "${root}/include" CACHE INTERNAL "")
set(LCDSIM_VERILATOR_VERSION "${version}" CACHE INTERNAL "")
