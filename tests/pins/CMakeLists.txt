lcdsim_tests(pins SOURCES pin_finder_test.cpp USES lcdsim_text)
