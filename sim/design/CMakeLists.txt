lcdsim_component(sources FOLDER sources USES lcdsim_pins)
lcdsim_component(ports FOLDER ports USES lcdsim_sources)
lcdsim_component(verilog FOLDER verilog USES lcdsim_ports)
lcdsim_component(vhdl FOLDER vhdl USES lcdsim_ports)
