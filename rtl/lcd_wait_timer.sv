// Times the wait that each instruction needs before the next access may start.
// The first three waits after reset are those of the datasheet's initialisation.
// A wait of N cycles lets an access start N edges after the one that took restart_i (2 at least).
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_wait_timer #(
  parameter int PowerOn   = 750_000,
  parameter int InitWait1 = 205_000,
  parameter int InitWait2 = 5_000,
  parameter int Exec      = 2_632,
  parameter int Clear     = 107_895,
  parameter int ReadExtra = 23  // how much longer a data read waits than a write
) (
  input  logic clk_i,
  input  logic rst_ni,
  input  logic restart_i,
  input  logic clear_i,  // with restart_i: the instruction was Clear or Home
  output logic may_write_o,
  output logic may_read_o
);
  function automatic int larger(input int a, input int b);
    larger = a > b ? a : b;
  endfunction

  localparam int Longest = larger(larger(PowerOn, InitWait1), larger(InitWait2, Clear));
  localparam int CountBits = $clog2(larger(Longest + ReadExtra, 2));

  // A count that starts at 0 reaches a value when it first has all of that value's set bits, so
  // the other bits need no logic. One cycle goes to the flag's register and one to its reader.
  function automatic logic reached(input logic [CountBits-1:0] count, input int cycles);
    reached = &(count | ~(CountBits'(larger(cycles - 2, 0))));
  endfunction

  logic [CountBits-1:0] count_q = '0;
  logic [2:0]           restarts_q = '0;  // fills with ones from the right
  logic                 clear_q = 1'b0, may_write_q = 1'b0, may_read_q = 1'b0;

  logic write_due, read_due;
  assign write_due = !restarts_q[0] ? reached(count_q, PowerOn)
                   : !restarts_q[1] ? reached(count_q, InitWait1)
                   : !restarts_q[2] ? reached(count_q, InitWait2)
                   : clear_q        ? reached(count_q, Clear)
                                    : reached(count_q, Exec);
  assign read_due = clear_q ? reached(count_q, Clear + ReadExtra)
                            : reached(count_q, Exec + ReadExtra);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      count_q     <= '0;
      restarts_q  <= '0;
      clear_q     <= 1'b0;
      may_write_q <= 1'b0;
      may_read_q  <= 1'b0;
    end else begin
      count_q     <= restart_i ? '0 : count_q + 1'b1;
      may_write_q <= !restart_i && (may_write_q || write_due);
      may_read_q  <= !restart_i && (may_read_q || read_due);
      if (restart_i) begin
        restarts_q <= {restarts_q[1:0], 1'b1};
        clear_q    <= clear_i;
      end
    end
  end

  assign may_write_o = may_write_q;
  assign may_read_o  = may_read_q;
endmodule
