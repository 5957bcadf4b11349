lcdsim_tests(judge
  SOURCES bench_test.cpp board_test.cpp expectation_test.cpp result_test.cpp settings_test.cpp
          clock_advice_test.cpp late_findings_test.cpp
  USES lcdsim_judge)
add_subdirectory(diagnosis)
add_subdirectory(profile)
add_subdirectory(adapters)
