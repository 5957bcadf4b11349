# The builds of lcd_master that tests step cycle by cycle, and Verilator's runtime, as one file.
find_package(Threads REQUIRED)
if(NOT LCDSIM_VERILATOR_VERSION)
  lcdsim_skipped_tests(rtl "there is no Verilator")
  return()
endif()
file(GLOB design_files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rtl/*.sv")
set(verilated "${CMAKE_CURRENT_BINARY_DIR}/verilated")
add_custom_command(OUTPUT "${verilated}/masters.cpp" "${verilated}/masters.h"
  COMMAND "${CMAKE_COMMAND}" "-DVERILATOR=${LCDSIM_VERILATOR}" "-DRTL=${PROJECT_SOURCE_DIR}/rtl"
          "-DOUTPUT=${verilated}" -P "${CMAKE_CURRENT_SOURCE_DIR}/Verilate.cmake"
  DEPENDS Verilate.cmake ${design_files} VERBATIM)
add_library(lcdsim_test_masters STATIC "${verilated}/masters.cpp")
target_include_directories(lcdsim_test_masters SYSTEM PUBLIC
  "${verilated}" "${LCDSIM_VERILATOR_HEADERS}" "${LCDSIM_VERILATOR_HEADERS}/vltstd")
target_compile_options(lcdsim_test_masters PRIVATE -O1 -w)
target_link_libraries(lcdsim_test_masters PUBLIC Threads::Threads)
set_target_properties(lcdsim_test_masters PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)

# Apart from the tests, which are not optimised: it runs for every clock cycle.
lcdsim_component(test_master_rig SOURCES master_rig.cpp USES lcdsim_test_masters lcdsim_profile)

# The proofs take longest, so they stand apart and can run beside the rest.
lcdsim_tests(rtl END_TO_END
  SOURCES formal_test.cpp master_test.cpp packaging_test.cpp prove_script_test.cpp
          random_commands_test.cpp synthesis_test.cpp tools.cpp
  USES lcdsim_test_master_rig rapidcheck
  APART formal synthesis)
