lcdsim_component(sources FOLDER sources USES lcdsim_pins)
lcdsim_component(netlist FOLDER netlist USES lcdsim_support)
lcdsim_component(ports FOLDER ports USES lcdsim_sources lcdsim_netlist)
lcdsim_component(structure FOLDER structure USES lcdsim_ports)
lcdsim_component(verilog FOLDER verilog USES lcdsim_ports)
lcdsim_component(gates FOLDER vhdl/gates USES lcdsim_ports)
lcdsim_component(vhdl FOLDER vhdl USES lcdsim_gates)
lcdsim_embed(lcdsim_vhdl vendor_component_files vhdl/components/intel.txt vhdl/components/unisim.txt)

find_package(pugixml REQUIRED)
lcdsim_component(tree FOLDER tree
  USES lcdsim_verilog pugixml::pugixml nlohmann_json::nlohmann_json)
lcdsim_component(project_formats FOLDER project/formats
  USES lcdsim_sources pugixml::pugixml nlohmann_json::nlohmann_json)
lcdsim_component(project_choice FOLDER project/choice
  USES lcdsim_project_formats lcdsim_verilog lcdsim_vhdl)
lcdsim_component(project FOLDER project USES lcdsim_project_choice lcdsim_judge)
lcdsim_component(written FOLDER written USES lcdsim_verilog lcdsim_vhdl)
