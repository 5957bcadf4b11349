find_program(LCDSIM_GHDL ghdl)
if(NOT LCDSIM_GHDL)
  lcdsim_skipped_tests(ghdl "there is no GHDL (ghdl)")
  return()
endif()

lcdsim_tests(ghdl END_TO_END APART llvm SOURCES constructs_test.cpp llvm_test.cpp mixed_test.cpp route_test.cpp running_test.cpp source_test.cpp)
