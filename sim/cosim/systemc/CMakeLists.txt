# `lcdsim run --kernel systemc`. The driver is compiled when it is needed, with each design.
lcdsim_component(systemc_kernel SOURCES systemc_kernel.cpp USES lcdsim_verilator)
lcdsim_embed(lcdsim_systemc_kernel systemc_runtime_files runtime/systemc_driver.cpp)
