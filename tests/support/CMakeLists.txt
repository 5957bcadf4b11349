lcdsim_tests(support SOURCES support_test.cpp)
