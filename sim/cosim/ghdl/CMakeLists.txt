# `lcdsim run FILE.vhd`.
lcdsim_component(ghdl USES lcdsim_verilator lcdsim_vhdl)
lcdsim_embed(lcdsim_ghdl vhdl_link_files link/lcdsim_link.vhd link/lcdsim_vendor.vhd)

# GHDL loads this, so it takes no sanitizer and none of our libraries.
add_library(lcdsim_ghdl_link MODULE link/link.cpp ../kernel/clock_wave.cpp)
target_include_directories(lcdsim_ghdl_link PRIVATE
  "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/cpp_model/include")
target_compile_options(lcdsim_ghdl_link PRIVATE -Wall -Wextra -O2)
set_target_properties(lcdsim_ghdl_link PROPERTIES
  PREFIX "" OUTPUT_NAME ghdl-link LIBRARY_OUTPUT_DIRECTORY "${LCDSIM_LIBRARY_DIR}")
add_dependencies(lcdsim_ghdl lcdsim_ghdl_link)
install(TARGETS lcdsim_ghdl_link LIBRARY DESTINATION lib/lcdsim)
