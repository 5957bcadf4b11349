lcdsim_tests(planted
  SOURCES host.cpp kinds.cpp plan.cpp planted_test.cpp planting.cpp surroundings.cpp
  USES lcdsim_capture lcdsim_text)
