lcdsim_component(cli
  SOURCES
    check_command.cpp
    command.cpp
    commands.cpp
    design_flags.cpp
    diff_command.cpp
    explain_command.cpp
    init_command.cpp
    judge_flags.cpp
    modules_command.cpp
    output_files.cpp
    outputs.cpp
    recording_flags.cpp
    run_command.cpp
    scenario_flags.cpp
    view_command.cpp
    viewer.cpp
  USES
    lcdsim_capture
    lcdsim_diff
    lcdsim_picture
    lcdsim_cosim
    lcdsim_profile
    lcdsim_report
    lcdsim_scenario)

add_executable(lcdsim main.cpp)
target_link_libraries(lcdsim PRIVATE lcdsim_cli CLI11::CLI11)
target_compile_definitions(lcdsim PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
set_target_properties(lcdsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
lcdsim_target_defaults(lcdsim)
