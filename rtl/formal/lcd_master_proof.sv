// lcd_master under the properties, with a host and a module that may do anything.
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_master_proof #(
  parameter int ClkHz    = 50_000_000,
  parameter int BusWidth = 8,
  parameter int Enables  = 1,
  parameter int PollBusy = 0,
  parameter int Reads    = 1,
  // The datasheet.
  parameter int TcNs     = 1000,
  parameter int TpwNs    = 450,
  parameter int Tsp1Ns   = 60,
  parameter int Thd1Ns   = 20,
  parameter int Tsp2Ns   = 195,
  parameter int Thd2Ns   = 10,
  parameter int TdNs     = 360,
  // What the master is told. A smaller value makes a master that must be refuted.
  parameter int MasterTcNs   = TcNs,
  parameter int MasterTpwNs  = TpwNs,
  parameter int MasterTsp1Ns = Tsp1Ns,
  parameter int MasterThd1Ns = Thd1Ns,
  parameter int MasterTsp2Ns = Tsp2Ns,
  parameter int MasterThd2Ns = Thd2Ns,
  parameter int MasterTdNs   = TdNs
) (
  input logic                clk_i,
  // The properties sample the reset that the master takes asynchronously.
  /* verilator lint_off SYNCASYNCNET */
  input logic [15:0]         reset_i,  // all ones: possible at any time, but rare in random traces
  input logic                cmd_valid_i,
  input logic                cmd_rs_i,
  input logic                cmd_read_i,
  input logic [7:0]          cmd_data_i,
  input logic [Enables-1:0]  cmd_select_i,
  input logic [BusWidth-1:0] free_i
);
  logic rst_ni;
  /* verilator lint_on SYNCASYNCNET */

  logic                cmd_ready, rsp_valid, unused_error, lcd_rs, lcd_rw, db_oe;
  logic [7:0]          rsp_data;
  logic [Enables-1:0]  lcd_e;
  logic [BusWidth-1:0] lcd_db, answer;

  assign rst_ni = reset_i != '1;

  lcd_master #(
    .ClkHz(ClkHz), .BusWidth(BusWidth), .Enables(Enables), .PollBusy(PollBusy), .Reads(Reads),
    .TcNs(MasterTcNs), .TpwNs(MasterTpwNs), .Tsp1Ns(MasterTsp1Ns), .Thd1Ns(MasterThd1Ns),
    .Tsp2Ns(MasterTsp2Ns), .Thd2Ns(MasterThd2Ns), .TdNs(MasterTdNs)
  ) u_master (
    .clk_i, .rst_ni,
    .cmd_valid_i, .cmd_ready_o(cmd_ready), .cmd_rs_i, .cmd_read_i, .cmd_data_i, .cmd_select_i,
    .rsp_valid_o(rsp_valid), .rsp_data_o(rsp_data), .error_o(unused_error),
    .lcd_e_o(lcd_e), .lcd_rs_o(lcd_rs), .lcd_rw_o(lcd_rw), .db_o(lcd_db), .db_oe, .db_i(answer)
  );

  for (genvar lane = 0; lane < Enables; lane++) begin : g_enable
    lcd_bus_properties #(
      .ClkHz(ClkHz), .BusWidth(BusWidth), .Reads(Reads), .TcNs(TcNs), .TpwNs(TpwNs),
      .Tsp1Ns(Tsp1Ns), .Thd1Ns(Thd1Ns), .Tsp2Ns(Tsp2Ns), .Thd2Ns(Thd2Ns)
    ) u_bus (
      .clk_i, .rst_ni,
      .e_i(lcd_e[lane]), .rs_i(lcd_rs), .rw_i(lcd_rw), .db_i(lcd_db), .db_oe_i(db_oe)
    );
  end

  if (Reads != 0) begin : g_reads
    lcd_read_properties #(.ClkHz(ClkHz), .BusWidth(BusWidth), .TdNs(TdNs)) u_read (
      .clk_i, .rst_ni, .e_i(|lcd_e), .rw_i(lcd_rw), .free_i, .db_o(answer),
      .rsp_valid_i(rsp_valid), .rsp_data_i(rsp_data)
    );
  end else begin : g_no_reads
    assign answer = free_i;
  end

  // Start-up writes only instructions, so a data write is the host's.
  logic writing_data_q = 1'b0;
  always @(posedge clk_i) begin
    writing_data_q <= rst_ni && lcd_e != '0 && lcd_rs && !lcd_rw;
    if (rst_ni) begin
      released_while_reading: assert (!(lcd_rw && db_oe));
      one_controller_read:    assert (!(lcd_rw && Enables == 2 && lcd_e == '1));
      host_is_served:         cover (cmd_valid_i && cmd_ready);
      host_write_completes:   cover (writing_data_q && lcd_e == '0);
    end
  end
endmodule
