lcdsim_tests(project SOURCES choice_test.cpp formats_test.cpp USES lcdsim_project)
lcdsim_tests(project_runs END_TO_END SOURCES vendor_forms_test.cpp)
