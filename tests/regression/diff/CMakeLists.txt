lcdsim_tests(diff
  SOURCES alignment_test.cpp comparison_test.cpp golden_test.cpp
  USES lcdsim_diff rapidcheck)
