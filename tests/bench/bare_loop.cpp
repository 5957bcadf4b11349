// The peer of `lcdsim run`: Verilator's model of a design in a loop that checks nothing.
#include <cstdio>
#include <cstdlib>

#include "Vticker.h"

int main(int /*count*/, char** arguments) {
  Vticker top;
  const long cycles = std::strtol(arguments[1], nullptr, 10);
  long pulses = 0;
  for (long cycle = 0; cycle < cycles; ++cycle) {
    const bool was_high = top.lcd_e;
    top.rst = cycle < 10;
    top.clk = 1;
    top.eval();
    top.clk = 0;
    top.eval();
    pulses += was_high && !top.lcd_e;
  }
  std::printf("%ld pulses\n", pulses);
}
