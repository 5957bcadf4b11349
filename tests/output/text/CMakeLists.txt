lcdsim_tests(text SOURCES listing_test.cpp margin_test.cpp report_test.cpp USES lcdsim_text)
