/* A firmware driver under test: its pin writes and delays go to the model. */
#include <lcdsim/lcd_c.h>
#include <stdio.h>

static int lcd;
static long long now_ps;

static void set_pins(int high) {
  lcdsim_apply(lcd, now_ps, high, 0, 0);
}
static void delay_us(long long us) {
  now_ps += us * 1000000;
}

static void send(int pins, int wait_us) {
  set_pins(pins);
  delay_us(1);
  set_pins(pins | LCDSIM_E);
  delay_us(1);
  set_pins(pins);
  delay_us(wait_us);
}

int main(void) {
  lcd = lcdsim_open("jhd659", "--powered-for 0ms --expect-row 1=Hello", "driver");
  if (lcd < 0) {
    puts(lcdsim_error());
    return LCDSIM_COULD_NOT_RUN;
  }
  delay_us(50000);
  for (const char* code = "\x30\x30\x30\x38\x0C\x01\x06"; *code; ++code) send(*code, 5000);
  for (const char* text = "Hello"; *text; ++text) send(LCDSIM_RS | *text, 80);

  const int status = lcdsim_finish(lcd, now_ps);
  fputs(lcdsim_report(lcd), stdout);
  return status;
}
