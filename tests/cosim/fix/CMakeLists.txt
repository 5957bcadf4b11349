lcdsim_tests(editing SOURCES draft_test.cpp written_test.cpp USES lcdsim_fix)
lcdsim_tests(fix END_TO_END SOURCES fix_test.cpp USES lcdsim_kernel)
