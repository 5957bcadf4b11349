lcdsim_component(scenario
  SOURCES
    bundled_master.cpp
    design_steps.cpp
    host_steps.cpp
    matrix.cpp
    runner.cpp
    scenario_reader.cpp
    scoreboard.cpp
    selection.cpp
    step_list.cpp
  USES lcdsim_cosim lcdsim_diff lcdsim_profile lcdsim_report)
