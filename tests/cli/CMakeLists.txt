lcdsim_tests(outputs END_TO_END SOURCES outputs_test.cpp)
