// Tells whether LimitNs has passed since the last start.
// It compares times, cycles / ClkHz against LimitNs, and never rounds a limit to cycles. So it
// cannot share a rounding mistake with the master that it watches.
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_stopwatch #(
  parameter int ClkHz   = 50_000_000,
  parameter int LimitNs = 0,
  parameter int Offset  = 0  // cycles added to each reading
) (
  input  logic clk_i,
  input  logic forget_i,  // as if the last start were long ago
  input  logic start_i,   // it happened at the clock edge that began this cycle
  output logic elapsed_o
);
  localparam longint Second = 1_000_000_000;
  localparam longint Limit = 64'(LimitNs) * 64'(ClkHz);
  localparam int Bits = $clog2(Limit / Second + 2);

  // Bit n: are n cycles long enough? A multiplier in the circuit would slow the proof.
  logic [2**Bits-1:0] long_enough;
  for (genvar n = 0; n < 2 ** Bits; n++) begin : g_reading
    assign long_enough[n] = (64'(n) + 64'(Offset)) * Second >= Limit;
  end

  logic [Bits-1:0] cycles, cycles_q = '1;
  assign cycles    = start_i ? '0 : cycles_q;
  assign elapsed_o = long_enough[cycles];

  always_ff @(posedge clk_i) cycles_q <= forget_i || elapsed_o ? '1 : cycles + 1'b1;
endmodule
