## The clock
set_property -dict { PACKAGE_PIN E3 IOSTANDARD LVCMOS33 } [get_ports { clk }]; # Its bank
create_clock -add -name main -period 1000000.00 [get_ports clk]
set_property PACKAGE_PIN A1 [get_ports lcd_e]
set_property PACKAGE_PIN A2 [get_ports lcd_rs]
set_property PACKAGE_PIN A3 [get_ports {lcd_db[*]}]
set_property IOSTANDARD LVCMOS33 [get_ports {lcd_e lcd_rs lcd_db[*]}]
#set_property IOSTANDARD LVCMOS18 [get_ports lcd_e]
