// The two sources of clocks that the vendors' primitives are built on. lcdsim makes the edges, at
// exact times, and answers the imported functions. The duty cycle is always one half.

module lcdsim_oscillator #(parameter real Hertz = 1e6) (output out);
  import "DPI-C" function int lcdsim_add_oscillator(input real hertz);
  import "DPI-C" function int lcdsim_generated(input int clock);
  int number;
  initial number = lcdsim_add_oscillator(Hertz);
  assign out = lcdsim_generated(number) != 0;
endmodule

// Runs at Multiply / Divide times its reference, and locks within five cycles of that.
module lcdsim_pll #(parameter real Multiply = 1, Divide = 1, Degrees = 0) (
  input reference, input stop, output out, output locked
);
  import "DPI-C" function int lcdsim_add_pll(input real multiply, divide, degrees);
  import "DPI-C" function int lcdsim_reference_rises(input int clock);
  import "DPI-C" function int lcdsim_generated(input int clock, input bit running);
  reg running = 1'b0;
  assign locked = running && !stop;
  int number;
  initial number = lcdsim_add_pll(Multiply, Divide, Degrees);
  always @(posedge reference) if (!running) running <= lcdsim_reference_rises(number) != 0;
  assign out = lcdsim_generated(number, running) != 0 && !stop;
endmodule
