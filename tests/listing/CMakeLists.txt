lcdsim_tests(listing SOURCES listing_test.cpp USES lcdsim_listing)
