# What every kernel supplies: see kernel/kernel.h.
lcdsim_component(kernel FOLDER kernel USES lcdsim_ports)

lcdsim_component(skip FOLDER skip USES lcdsim_netlist)
add_subdirectory(verilator)
add_subdirectory(ghdl)

# The SystemC driver is compiled when it is needed, with each design.
lcdsim_component(systemc_kernel FOLDER systemc USES lcdsim_verilator)
lcdsim_embed(lcdsim_systemc_kernel systemc_runtime_files systemc/runtime/systemc_driver.cpp)

lcdsim_component(run FOLDER run USES lcdsim_kernel lcdsim_judge lcdsim_structure)
lcdsim_component(structure_checks FOLDER structure USES lcdsim_run)
lcdsim_component(explore FOLDER explore USES lcdsim_structure_checks)
lcdsim_component(trace FOLDER trace USES lcdsim_run lcdsim_written)
lcdsim_component(fix FOLDER fix USES lcdsim_trace)
lcdsim_component(cosim USES lcdsim_explore lcdsim_trace lcdsim_ghdl lcdsim_systemc_kernel)
