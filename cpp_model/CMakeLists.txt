add_library(lcdsim_model STATIC
  src/bus_checker.cpp src/channel.cpp src/controller.cpp src/execution_timer.cpp src/finding.cpp
  src/font.cpp src/journal.cpp src/module.cpp src/module_core.cpp src/read_driver.cpp src/rule.cpp src/sampling_doubt.cpp src/screen.cpp
  src/start_up_checker.cpp)
lcdsim_embed(lcdsim_model font_files fonts/a00.txt fonts/a00-hd44780u.txt fonts/a02.txt)
target_include_directories(lcdsim_model PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:include>")
target_compile_features(lcdsim_model PUBLIC cxx_std_17)
lcdsim_target_defaults(lcdsim_model)
