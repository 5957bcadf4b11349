lcdsim_tests(library SOURCES lcd_c_test.cpp lcd_test.cpp USES lcdsim_library)
