add_library(lcdsim_serial_script STATIC serial_script.cpp)
target_link_libraries(lcdsim_serial_script PUBLIC lcdsim_recorded)
lcdsim_target_defaults(lcdsim_serial_script)

lcdsim_tests(adapters
  SOURCES choice_test.cpp export_test.cpp generated_test.cpp live_test.cpp recorded_test.cpp
          sigrok_samples_test.cpp
  USES lcdsim_serial_script lcdsim_library
  APART sigrok)
