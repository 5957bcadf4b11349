lcdsim_component(commands FOLDER commands USES lcdsim_scenario lcdsim_fix lcdsim_output)
lcdsim_component(help FOLDER help USES lcdsim_support)

add_executable(lcdsim main.cpp)
target_link_libraries(lcdsim PRIVATE lcdsim_commands lcdsim_help CLI11::CLI11)
target_compile_definitions(lcdsim PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
set_target_properties(lcdsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
lcdsim_target_defaults(lcdsim)

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(manual)
endif()
