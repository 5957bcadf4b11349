lcdsim_tests(pins SOURCES bus_by_behaviour_test.cpp pin_finder_test.cpp USES lcdsim_text)
