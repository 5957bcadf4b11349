# The slowest come last, so that a run which stops at its first failure ends soon.
lcdsim_tests(cpp_model
  SOURCES finding_test.cpp controller_test.cpp bus_test.cpp observer_test.cpp read_test.cpp
          start_up_test.cpp sampling_test.cpp coverage_test.cpp screen_test.cpp limits_test.cpp
          properties_test.cpp
  USES rapidcheck ZLIB::ZLIB)
