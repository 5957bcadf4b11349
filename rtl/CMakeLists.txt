lcdsim_data(rtl
  lcd_bus_cycle.sv lcd_hello.sv lcd_master.sv lcd_sequencer.sv lcd_startup.sv
  lcd_wait_timer.sv lcd_master.core)

# Apart, so that rtl/*.sv keeps one top.
lcdsim_data(rtl/text text/lcd_text.sv)

lcdsim_data(rtl/formal
  formal/lcd_bus_properties.sv formal/lcd_master_proof.sv formal/lcd_read_properties.sv
  formal/lcd_stopwatch.sv formal/names.techmap formal/prepare.ys)
file(COPY formal/prove.sh formal/prove_master.sh DESTINATION "${LCDSIM_DATA_DIR}/rtl/formal")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
             formal/prove.sh formal/prove_master.sh)
install(PROGRAMS formal/prove.sh formal/prove_master.sh DESTINATION share/lcdsim/rtl/formal)

# The installed manual and scenarios refer to ../rtl, as in the checkout.
if(PROJECT_IS_TOP_LEVEL)
  install(DIRECTORY ./ DESTINATION share/doc/lcdsim/rtl FILES_MATCHING PATTERN "*.sv")
endif()
