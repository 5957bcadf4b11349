// What lcdsim_lcd.vhd needs beside the C interface. VHDL has no portable 64-bit integer, so a time
// comes as two values, itself and 1 ps; and it cannot take text back, so text is printed here.
#include <cstdint>
#include <cstdio>

#include "lcdsim/lcd_c.h"

namespace {

void print_now(const char* text) {
  if (*text == 0) return;
  std::fputs(text, stdout);
  std::fflush(stdout);
}

}  // namespace

extern "C" {

int lcdsim_vhdl_open(const char* module, const char* flags, const char* name) {
  const int lcd = lcdsim_open(module, flags, name);
  if (lcd < 0) std::printf("lcdsim: error: %s: %s\n", name, lcdsim_error());
  return lcd;
}

/// Returns what `lcdsim_drive` does.
int lcdsim_vhdl_apply(int lcd, std::int64_t now, std::int64_t picosecond, int high, int unknown,
                      int floating) {
  lcdsim_apply_wires(lcd, now / picosecond, high, unknown, floating, LCDSIM_IDLE_FLOATING);
  print_now(lcdsim_take_messages(lcd));
  return lcdsim_drive(lcd, now / picosecond);
}

/// Returns zero if the drive stays as it is.
std::int64_t lcdsim_vhdl_delay(int lcd, std::int64_t now, std::int64_t picosecond) {
  const long long next = lcdsim_next_drive_change(lcd, now / picosecond);
  return next < 0 ? 0 : next * picosecond - now;
}

int lcdsim_vhdl_finish(int lcd, std::int64_t now, std::int64_t picosecond) {
  const int status = lcdsim_finish(lcd, now / picosecond);
  print_now(lcdsim_report(lcd));
  return status;
}
}
