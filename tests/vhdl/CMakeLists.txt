find_program(LCDSIM_GHDL ghdl)
if(NOT LCDSIM_GHDL)
  message(STATUS "lcdsim: no GHDL (ghdl), so the VHDL tests are left out")
  return()
endif()

lcdsim_tests(vhdl END_TO_END SOURCES lcdsim_lcd_test.cpp running_test.cpp source_test.cpp)
add_dependencies(vhdl_tests lcdsim_library)
