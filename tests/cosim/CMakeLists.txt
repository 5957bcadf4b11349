lcdsim_tests(cosim END_TO_END
  SOURCES
    cache_test.cpp
    finding_test.cpp
    primitives_test.cpp
    reading_test.cpp
    running_test.cpp
    source_test.cpp
    verilog_test.cpp
  USES lcdsim_verilog)
