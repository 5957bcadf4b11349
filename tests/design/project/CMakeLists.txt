lcdsim_tests(project SOURCES choice_test.cpp formats_test.cpp USES lcdsim_project)
lcdsim_tests(project_runs END_TO_END SOURCES opening_test.cpp vendor_forms_test.cpp)
