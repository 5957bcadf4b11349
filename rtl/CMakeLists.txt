lcdsim_data(rtl
  lcd_bus_cycle.sv lcd_hello.sv lcd_master.sv lcd_sequencer.sv lcd_startup.sv lcd_wait_timer.sv)
