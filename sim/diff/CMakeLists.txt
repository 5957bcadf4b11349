lcdsim_component(diff
  SOURCES access_log.cpp alignment.cpp comparison.cpp diff_findings.cpp diff_page.cpp
          diff_report.cpp diff_wave.cpp differences.cpp golden.cpp timing_match.cpp
          tolerance.cpp
  USES lcdsim_capture lcdsim_html)
