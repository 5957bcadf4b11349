if(NOT TARGET lcdsim::systemc)
  lcdsim_skipped_tests(systemc "there is no SystemC (libsystemc-dev)")
  return()
endif()

# SystemC elaborates once in a process, so each case is a run of this program.
add_executable(systemc_testbench testbench.cpp)
target_link_libraries(systemc_testbench PRIVATE lcdsim::systemc)
target_compile_options(systemc_testbench PRIVATE -O0)
lcdsim_target_defaults(systemc_testbench)

lcdsim_tests(systemc END_TO_END SOURCES sc_lcd_test.cpp)
add_dependencies(systemc_tests systemc_testbench)
