lcdsim_tests(wave
  SOURCES round_trip_test.cpp writer_test.cpp
  USES lcdsim_capture lcdsim_wave rapidcheck)
