#include <Vhello.h>
#include <lcdsim/sc_lcd.h>

using namespace sc_core;

int sc_main(int, char*[]) {
  sc_clock clk("clk", 1, SC_US);
  sc_signal<bool> e, rs, rw, db_oe;
  sc_signal<std::uint32_t> db_o, db_i;
  sc_signal_rv<8> db;

  Vhello top("top");
  top.clk(clk);
  top.lcd_e(e);
  top.lcd_rs(rs);
  top.lcd_rw(rw);
  top.lcd_db_o(db_o);
  top.lcd_db_oe(db_oe);
  top.lcd_db_i(db_i);

  lcdsim::ScPads pads("pads");
  pads.out(db_o);
  pads.enable(db_oe);
  pads.in(db_i);
  pads.db(db);

  lcdsim::ScLcd lcd("lcd", "jhd659", {"--powered-for=0ms", "--expect-row=1=Hello"});
  lcd.e(e);
  lcd.rs(rs);
  lcd.rw(rw);
  lcd.db(db);

  sc_start(70, SC_MS);
  return lcd.finish() == lcdsim::Verdict::Pass ? 0 : 1;
}
