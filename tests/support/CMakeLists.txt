lcdsim_tests(support SOURCES text_file_test.cpp pack_test.cpp support_test.cpp)
