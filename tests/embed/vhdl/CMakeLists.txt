if(NOT LCDSIM_GHDL)
  lcdsim_skipped_tests(vhdl_entity "there is no GHDL (ghdl)")
  return()
endif()

lcdsim_tests(vhdl_entity END_TO_END SOURCES lcdsim_lcd_test.cpp APART llvm)
add_dependencies(vhdl_entity_tests lcdsim_library)
