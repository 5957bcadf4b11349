lcdsim_tests(html END_TO_END SOURCES browser.cpp page_test.cpp)
