lcdsim_tests(diff
  SOURCES comparison_test.cpp differences_test.cpp timing_test.cpp golden_test.cpp
          alignment_test.cpp
  USES lcdsim_diff rapidcheck)
