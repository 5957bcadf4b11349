lcdsim_tests(dpi END_TO_END SOURCES lcdsim_lcd_test.cpp)
add_dependencies(dpi_tests lcdsim_library)
