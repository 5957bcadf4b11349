lcdsim_tests(scenario SOURCES reader_test.cpp USES lcdsim_scenario)
# One folder below the build's root, like the program, so that it finds the bundled master.
set_target_properties(scenario_tests PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")

lcdsim_tests(scoreboard SOURCES scoreboard_test.cpp USES lcdsim_scenario)
lcdsim_tests(scenario_run END_TO_END SOURCES run_test.cpp)

lcdsim_add_scenarios("${PROJECT_SOURCE_DIR}/scenarios" PREFIX "scenarios/" FLAGS --jobs 1)
get_directory_property(examples TESTS)
list(FILTER examples INCLUDE REGEX "^scenarios/")
set_tests_properties(${examples} PROPERTIES
  ENVIRONMENT "LCDSIM_CACHE=${PROJECT_BINARY_DIR}/test-cache")
