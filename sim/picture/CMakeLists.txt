find_package(PNG REQUIRED)
lcdsim_component(picture
  SOURCES glass_png.cpp
  USES lcdsim_support PNG::PNG)
