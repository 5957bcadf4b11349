lcdsim_tests(judge SOURCES bench_test.cpp USES lcdsim_judge)
add_subdirectory(diagnosis)
add_subdirectory(profile)
