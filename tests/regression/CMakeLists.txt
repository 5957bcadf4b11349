add_subdirectory(diff)
add_subdirectory(scenario)
