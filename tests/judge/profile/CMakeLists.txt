lcdsim_tests(profile SOURCES profile_test.cpp)
