// The two sources of clocks that the vendors' primitives are built on. lcdsim makes the edges, at
// exact times, and feeds them in through the wrapper. The duty cycle is always one half.

module lcdsim_oscillator #(parameter real Hertz = 1e6) (output out);
  reg [4:0] number;
  wire [31:0] generated = `LCDSIM_GENERATED;
  initial number = $c32("lcdsim_host->add_oscillator(", Hertz, ")");
  assign out = generated[number];
endmodule

// Runs at Multiply / Divide times its reference, and locks within five cycles of that.
module lcdsim_pll #(parameter real Multiply = 1, Divide = 1, Degrees = 0) (
  input reference, input stop, output out, output locked
);
  reg running = 1'b0;
  assign locked = running && !stop;
  reg [4:0] number;
  wire [31:0] generated = `LCDSIM_GENERATED;
  initial number = $c32("lcdsim_host->add_pll(", Multiply, ",", Divide, ",", Degrees, ")");
  always @(posedge reference)
    if (!running) running <= $c1("lcdsim_host->reference_rises(", number, ")");
  assign out = generated[number] && !stop;
endmodule
