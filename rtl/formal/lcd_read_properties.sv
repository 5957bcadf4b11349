// Stands in for the module on reads, and asserts that the master returns what it was given.
// DB holds the answer from tD after E rises until E falls, and anything at all otherwise. So a
// master that samples outside that window returns a wrong byte in some trace.
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_read_properties #(
  parameter int ClkHz    = 50_000_000,
  parameter int BusWidth = 8,
  parameter int TdNs     = 360
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                e_i,
  input  logic                rw_i,
  input  logic [BusWidth-1:0] free_i,       // an unconstrained input of the proof's top module
  output logic [BusWidth-1:0] db_o,         // to the master's DB input
  input  logic                rsp_valid_i,  // the master returns the last byte that it read
  input  logic [7:0]          rsp_data_i
);
  logic       e_q = 1'b0, rose, td_over;
  logic [7:0] answer_q = '0;

  assign rose = e_i && !e_q;

  // The master takes db_o at the edge that ends this cycle.
  lcd_stopwatch #(.ClkHz(ClkHz), .LimitNs(TdNs), .Offset(1)) u_td (
    .clk_i, .forget_i(1'b0), .start_i(rose), .elapsed_o(td_over));

  assign db_o = e_i && e_q && rw_i && td_over ? answer_q[BusWidth-1:0] : free_i;

  always_ff @(posedge clk_i) begin
    e_q <= e_i;
    // With a clock period under tD, what DB shows as E rises is noise and must not be the answer.
    if (rose && rw_i) answer_q <= 8'({answer_q, td_over ? free_i : ~free_i});
  end

  always @(posedge clk_i) begin
    if (rst_ni) begin
      tD:           assert (!rsp_valid_i || rsp_data_i == answer_q);
      read_returns: cover (rsp_valid_i && rsp_data_i != '0);
    end
  end
endmodule
