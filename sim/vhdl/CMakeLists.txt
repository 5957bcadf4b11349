lcdsim_data(hdl lcdsim_lcd.vhd)
