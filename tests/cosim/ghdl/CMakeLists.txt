find_program(LCDSIM_GHDL ghdl)
if(NOT LCDSIM_GHDL)
  message(STATUS "lcdsim: no GHDL (ghdl), so the VHDL tests are left out")
  return()
endif()

lcdsim_tests(ghdl END_TO_END SOURCES running_test.cpp source_test.cpp)
