lcdsim_tests(cpp_model
  SOURCES bus_test.cpp controller_test.cpp limits_test.cpp properties_test.cpp screen_test.cpp
  USES rapidcheck ZLIB::ZLIB)
