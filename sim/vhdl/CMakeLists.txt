# The entity for users' own testbenches.
lcdsim_data(hdl lcdsim_lcd.vhd)
