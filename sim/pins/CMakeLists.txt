lcdsim_component(pins
  SOURCES pin_candidate.cpp pin_choice.cpp pin_finder.cpp pin_map.cpp pin_name.cpp pin_role.cpp
          signal_list.cpp
  USES lcdsim_support)
