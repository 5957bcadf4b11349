lcdsim_tests(design SOURCES hazard_test.cpp verilog_test.cpp USES lcdsim_structure lcdsim_verilog lcdsim_kernel)
add_subdirectory(project)
