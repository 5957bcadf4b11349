#include <Vhello.h>
#include <lcdsim/lcd.h>

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>  // Catch2 2
#endif

using namespace std::chrono_literals;

TEST_CASE("the design says hello") {
  Vhello top;
  lcdsim::Lcd lcd("jhd659", {"--powered-for=0ms"});
  for (auto time = 0ns; time < 70ms; time += 500ns) {
    top.clk = !top.clk;
    top.lcd_db_i = lcd.db(time);
    top.eval();
    lcd.set_pins(time, {top.lcd_e, top.lcd_rs, top.lcd_rw, top.lcd_db_o, top.lcd_db_oe});
  }
  lcd.finish();
  INFO(lcd.report());
  CHECK(lcd.verdict() == lcdsim::Verdict::Pass);
  CHECK(lcd.row(1) == "Hello");
}
