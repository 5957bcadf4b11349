// Example top: shows two rows of text on a 16x2 module, over a write-only 4-bit bus.
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_hello #(
  parameter int ClkHz = 50_000_000
) (
  input  logic       clk_i,
  input  logic       rst_ni,
  output logic       lcd_e_o,
  output logic       lcd_rs_o,
  output logic       lcd_rw_o,
  output logic [7:4] lcd_db_o
);
  localparam int Columns = 16;
  localparam int Length = 2 * Columns + 1;
  localparam logic [7:0] GoToRow2 = 8'hC0;
  localparam logic [8*Length-1:0] Script = {"Hello, world!   ", GoToRow2, "lcdsim lcd_hello"};

  logic [5:0] index_q = '0;
  logic       valid, ready;

  assign valid = index_q != 6'(Length);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) index_q <= '0;
    else if (valid && ready) index_q <= index_q + 1'b1;
  end

  // The module never drives DB, so the pins are plain outputs and db_oe is not needed.
  logic       unused_rsp_valid, unused_error, unused_db_oe;
  logic [7:0] unused_rsp_data;

  lcd_master #(
    .ClkHz(ClkHz), .BusWidth(4), .Reads(0),
    // These suit every built-in profile, with room to spare for a board's skew.
    .Thd1Ns(20), .MarginNs(50), .ExecNs(55_000), .ClearNs(1_800_000),
    .PowerOnNs(50_000_000), .InitWait1Ns(5_000_000), .InitWait2Ns(150_000)
  ) u_master (
    .clk_i, .rst_ni,
    .cmd_valid_i(valid), .cmd_ready_o(ready), .cmd_rs_i(index_q != 6'(Columns)), .cmd_read_i(1'b0),
    .cmd_data_i(8'(Script >> 8 * (6'(Length - 1) - index_q))), .cmd_select_i(1'b1),
    .rsp_valid_o(unused_rsp_valid), .rsp_data_o(unused_rsp_data), .error_o(unused_error),
    .lcd_e_o, .lcd_rs_o, .lcd_rw_o, .db_o(lcd_db_o), .db_oe(unused_db_oe), .db_i(4'h0)
  );
endmodule
