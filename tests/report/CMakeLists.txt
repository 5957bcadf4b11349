lcdsim_tests(report SOURCES report_test.cpp USES lcdsim_report)
