// What the vendors' PLLs have in common, on top of lcdsim_pll.

// One output. A duty cycle other than one half is made of two phases.
module lcdsim_pll_output #(parameter real Multiply = 1, Divide = 1, Degrees = 0, Duty = 0.5) (
  input reference, stop, output out
);
  if (Duty == 0.5) begin
    lcdsim_pll #(Multiply, Divide, Degrees) pll(reference, stop, out, );
  end else begin
    wire rise, fall;
    lcdsim_pll #(Multiply, Divide, Degrees) first(reference, stop, rise, );
    lcdsim_pll #(Multiply, Divide, Degrees + 360 * (Duty < 0.5 ? Duty : Duty - 0.5))
      second(reference, stop, fall, );
    assign out = Duty < 0.5 ? rise && !fall : rise || fall;
  end
endmodule

// A PLL's outputs run before it reports lock, and designs reset their logic in that time.
// Slowest is the longest period of any output, in periods of the reference.
module lcdsim_pll_lock #(parameter real Slowest = 1) (input reference, stop, output locked);
  localparam integer Cycles = 8 + $rtoi(8 * Slowest);
  reg [$clog2(Cycles + 1)-1:0] count = 0;
  always @(posedge reference)
    if (stop) count <= 0;
    else if (count != Cycles) count <= count + 1;
  assign locked = count == Cycles && !stop;
endmodule

`define LCDSIM_MAX(A, B) ((A) > (B) ? (A) : (B))

// Reads the likes of "12.5 MHz" and "-300 ps" in millionths of their unit.
`define LCDSIM_MILLIONTHS \
  function automatic longint millionths(input [255:0] text); \
    longint unit = 1_000_000; \
    reg fraction = 0, negative = 0; \
    millionths = 0; \
    for (int at = 248; at >= 0; at -= 8) begin \
      if (text[at+:8] == ".") fraction = 1; \
      if (text[at+:8] == "-") negative = 1; \
      if (text[at+:8] >= "0" && text[at+:8] <= "9") begin \
        if (fraction) unit /= 10; \
        millionths = (fraction ? millionths : millionths * 10) + text[at+:4] * unit; \
      end \
    end \
    if (negative) millionths = -millionths; \
  endfunction
