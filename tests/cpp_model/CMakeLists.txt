lcdsim_tests(cpp_model SOURCES limits_test.cpp)
