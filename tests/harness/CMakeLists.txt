add_library(lcdsim_test_harness STATIC bus_script.cpp catch_main.cpp program.cpp)
set_source_files_properties(catch_main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(lcdsim_test_harness
  PUBLIC Catch2::Catch2 nlohmann_json::nlohmann_json lcdsim_profile)
target_compile_definitions(lcdsim_test_harness
  PUBLIC LCDSIM_CATCH2_MAJOR=${Catch2_VERSION_MAJOR}
  PRIVATE LCDSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LCDSIM_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_compile_options(lcdsim_test_harness PRIVATE -O0)
lcdsim_target_defaults(lcdsim_test_harness)
