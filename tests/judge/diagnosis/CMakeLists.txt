lcdsim_tests(diagnosis
  SOURCES blank_screen_test.cpp field_faults_test.cpp first_cause_test.cpp noise_test.cpp
          wiring_test.cpp
  USES lcdsim_text)
