lcdsim_tests(picture SOURCES glass_png_test.cpp USES lcdsim_picture)
