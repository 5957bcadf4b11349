lcdsim_component(listing
  SOURCES listing.cpp tightest_margin.cpp
  USES lcdsim_wave)
