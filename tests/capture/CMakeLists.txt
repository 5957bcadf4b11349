add_library(lcdsim_recorded STATIC recorded.cpp)
target_link_libraries(lcdsim_recorded PUBLIC lcdsim_test_harness lcdsim_capture lcdsim_text)
target_compile_options(lcdsim_recorded PRIVATE -O0)
lcdsim_target_defaults(lcdsim_recorded)

lcdsim_tests(capture
  SOURCES binary_test.cpp inference_test.cpp odd_exports_test.cpp oscilloscope_test.cpp
          strays_test.cpp table_test.cpp trace_test.cpp vcd_test.cpp
  USES lcdsim_recorded)
lcdsim_tests(check END_TO_END
  SOURCES check_samples_test.cpp check_test.cpp tutorial_test.cpp
  USES lcdsim_recorded)
add_subdirectory(planted)
