# find_package(lcdsim) gives:
#   lcdsim::lcdsim    the C++ and C library      lcdsim::model     the bare model
#   lcdsim::systemc   the sc_module, if SystemC is found
#   lcdsim::program   the program                lcdsim_HDL_DIR    lcdsim_lcd.sv and lcdsim_lcd.vhd
#   lcdsim_add_scenarios()
include("${CMAKE_CURRENT_LIST_DIR}/lcdsimTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/lcdsimScenarios.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/lcdsimSystemC.cmake")
lcdsim_add_systemc_target(lcdsim::lcdsim "")
get_filename_component(lcdsim_HDL_DIR "${CMAKE_CURRENT_LIST_DIR}/../../../share/lcdsim/hdl" ABSOLUTE)
