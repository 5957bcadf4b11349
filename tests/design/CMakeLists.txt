lcdsim_tests(design SOURCES verilog_test.cpp USES lcdsim_verilog lcdsim_kernel)
add_subdirectory(project)
