lcdsim_component(diagnosis
  SOURCES
    blank_screen.cpp
    case.cpp
    crossed_lines.cpp
    diagnose.cpp
    evidence.cpp
    misplaced_text.cpp
    nibble_slip.cpp
    protocol.cpp
    replay.cpp
    root_cause.cpp
    stuck_line.cpp
    warm_restart.cpp
  USES lcdsim_support)
