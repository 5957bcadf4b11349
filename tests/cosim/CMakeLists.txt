lcdsim_tests(cosim END_TO_END
  SOURCES
    backpack_test.cpp
    cache_test.cpp
    cone_test.cpp
    exploring_test.cpp
    finding_test.cpp
    primitives_test.cpp
    reading_test.cpp
    running_test.cpp
    source_test.cpp
    structure_test.cpp
    watching_test.cpp
  USES lcdsim_kernel
  APART clang)

lcdsim_tests(skip SOURCES trend_test.cpp USES lcdsim_skip)

add_subdirectory(fix)
add_subdirectory(ghdl)
if(TARGET lcdsim::systemc)
  lcdsim_tests(systemc_kernel END_TO_END SOURCES systemc/kernel_test.cpp)
else()
  lcdsim_skipped_tests(systemc_kernel "there is no SystemC (libsystemc-dev)")
endif()
