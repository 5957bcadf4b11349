// What an HD44780 asks of the master's pins, for one E. It only watches.
// The pins must change at rising edges of clk_i alone. See docs/formal.md.
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_bus_properties #(
  parameter int ClkHz      = 50_000_000,
  parameter int BusWidth   = 8,
  parameter int Reads      = 1,  // 0 for a master that only writes
  parameter int TcNs       = 1000,
  parameter int TpwNs      = 450,
  parameter int Tsp1Ns     = 60,
  parameter int Thd1Ns     = 20,
  parameter int Tsp2Ns     = 195,
  parameter int Thd2Ns     = 10,
  parameter int ReadHoldNs = 5
) (
  input logic                clk_i,
  input logic                rst_ni,  // a pulse that reset cuts short is not judged
  input logic                e_i,
  input logic                rs_i,
  input logic                rw_i,
  input logic [BusWidth-1:0] db_i,    // what the master drives
  input logic                db_oe_i
);
  // The pins in the cycle before.
  logic                started_q = 1'b0, running_q = 1'b0;
  logic                e_q = 1'b0, rs_q = 1'b0, rw_q = 1'b0, oe_q = 1'b0;
  logic [BusWidth-1:0] db_q = '0;

  logic judged, rose, fell, wrote, read, control_changed, data_changed;
  assign judged          = rst_ni && running_q;
  assign rose            = e_i && !e_q;
  assign fell            = !e_i && e_q;
  assign wrote           = fell && !rw_q;
  assign read            = fell && rw_q;
  assign control_changed = started_q && (rs_i != rs_q || rw_i != rw_q);
  assign data_changed    = started_q && (db_oe_i != oe_q || (db_oe_i && db_i != db_q));

  logic rose_q = 1'b0, data_changed_q = 1'b0, pulsed_q = 1'b0;
  always_ff @(posedge clk_i) begin
    {started_q, running_q}        <= {1'b1, rst_ni};
    {e_q, rs_q, rw_q, oe_q, db_q} <= {e_i, rs_i, rw_i, db_oe_i, db_i};
    {rose_q, data_changed_q}      <= {rose && rst_ni, data_changed};
    pulsed_q                      <= judged && (pulsed_q || fell);
  end

  // tc and tSP2 run from an earlier clock edge than the one that ends them: a change of DB as E
  // falls is a matter of hold. So they start a cycle late, and add that cycle.
  logic tc_over, tpw_over, tsp1_over, thd1_over, tsp2_over, thd2_over, read_hold_over;
  lcd_stopwatch #(.ClkHz(ClkHz), .LimitNs(TcNs), .Offset(1)) u_tc (
    .clk_i, .forget_i(!rst_ni), .start_i(rose_q), .elapsed_o(tc_over));
  lcd_stopwatch #(.ClkHz(ClkHz), .LimitNs(TpwNs)) u_tpw (
    .clk_i, .forget_i(!rst_ni), .start_i(rose), .elapsed_o(tpw_over));
  lcd_stopwatch #(.ClkHz(ClkHz), .LimitNs(Tsp1Ns)) u_tsp1 (
    .clk_i, .forget_i(1'b0), .start_i(control_changed), .elapsed_o(tsp1_over));
  lcd_stopwatch #(.ClkHz(ClkHz), .LimitNs(Thd1Ns)) u_thd1 (
    .clk_i, .forget_i(!judged), .start_i(fell), .elapsed_o(thd1_over));
  lcd_stopwatch #(.ClkHz(ClkHz), .LimitNs(Tsp2Ns), .Offset(1)) u_tsp2 (
    .clk_i, .forget_i(1'b0), .start_i(data_changed_q), .elapsed_o(tsp2_over));
  lcd_stopwatch #(.ClkHz(ClkHz), .LimitNs(Thd2Ns)) u_thd2 (
    .clk_i, .forget_i(!judged), .start_i(wrote), .elapsed_o(thd2_over));
  lcd_stopwatch #(.ClkHz(ClkHz), .LimitNs(ReadHoldNs)) u_read_hold (
    .clk_i, .forget_i(!judged), .start_i(read), .elapsed_o(read_hold_over));

  always @(posedge clk_i) begin
    if (judged) begin
      tc:         assert (!rose || tc_over);
      tPW:        assert (!fell || tpw_over);
      tSP1:       assert (!rose || tsp1_over);
      tHD1:       assert (!control_changed || (thd1_over && !(e_i && e_q)));
      tSP2:       assert (!wrote || tsp2_over);
      tHD2:       assert (!data_changed || thd2_over);
      undriven:   assert (!wrote || oe_q);
      contention: assert (!db_oe_i || (read_hold_over && !(e_i && rw_i)));

      // A master that does nothing meets every limit.
      write_completes: cover (wrote);
      pulse_follows:   cover (rose && pulsed_q);
    end
  end

  if (Reads != 0) begin : g_reads
    always @(posedge clk_i) if (judged) read_completes: cover (read);
  end
endmodule
