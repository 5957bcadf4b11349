# lcd_hello for Vivado. Change the pins to your board's.
set_property -dict {PACKAGE_PIN E3  IOSTANDARD LVCMOS33} [get_ports clk_i]
set_property -dict {PACKAGE_PIN C2  IOSTANDARD LVCMOS33} [get_ports rst_ni]
set_property -dict {PACKAGE_PIN G13 IOSTANDARD LVCMOS33} [get_ports lcd_e_o]
set_property -dict {PACKAGE_PIN B11 IOSTANDARD LVCMOS33} [get_ports lcd_rs_o]
set_property -dict {PACKAGE_PIN A11 IOSTANDARD LVCMOS33} [get_ports lcd_rw_o]
set_property -dict {PACKAGE_PIN D13 IOSTANDARD LVCMOS33} [get_ports {lcd_db_o[4]}]
set_property -dict {PACKAGE_PIN B18 IOSTANDARD LVCMOS33} [get_ports {lcd_db_o[5]}]
set_property -dict {PACKAGE_PIN A18 IOSTANDARD LVCMOS33} [get_ports {lcd_db_o[6]}]
set_property -dict {PACKAGE_PIN K16 IOSTANDARD LVCMOS33} [get_ports {lcd_db_o[7]}]

create_clock -name clk -period 20.000 [get_ports clk_i]

# Every LCD pin changes between 0 and 20 ns after a clock edge, so two differ by 20 ns at most.
set_output_delay -clock clk 0.000 [get_ports lcd_*]
set_false_path -from [get_ports rst_ni]
