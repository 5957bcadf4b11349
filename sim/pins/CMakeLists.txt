lcdsim_component(pins
  SOURCES pin_role.cpp
  USES lcdsim_support)
