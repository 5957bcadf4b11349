lcdsim_component(report
  SOURCES advice.cpp json_report.cpp junit_report.cpp module_text.cpp rule_text.cpp screen_text.cpp style.cpp summary.cpp
          terminal_report.cpp transfer_text.cpp wording.cpp wording_table.cpp
  USES lcdsim_judge nlohmann_json::nlohmann_json)
