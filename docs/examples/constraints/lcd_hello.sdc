# lcd_hello's timing, for Quartus and other tools that read SDC.
create_clock -name clk -period 20.000 [get_ports clk_i]

# Every LCD pin changes between 0 and 20 ns after a clock edge, so two differ by 20 ns at most.
set_output_delay -clock clk 0.000 [get_ports lcd_*]
set_false_path -from [get_ports rst_ni]
