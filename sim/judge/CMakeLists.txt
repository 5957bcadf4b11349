lcdsim_component(judge
  SOURCES bench.cpp board.cpp expectation.cpp
  USES lcdsim_diagnosis lcdsim_pins)
