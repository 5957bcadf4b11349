// Runs lcd_hello at 1 MHz, with no reset, and prints each change of its pins: half-cycles, E, RS,
// R/W and DB7..4.
module hello_bench;
  logic       clk = 1'b0, e, rs, rw;
  logic [7:4] db;

  lcd_hello dut (
    .clk_i(clk), .rst_ni(1'b1), .lcd_e_o(e), .lcd_rs_o(rs), .lcd_rw_o(rw), .lcd_db_o(db)
  );
`ifndef NETLIST
  defparam dut.ClkHz = 1_000_000;
`endif

  initial begin
    $monitor("%0d %0d %0d %0d %0d", $time, e, rs, rw, db);
    repeat (2 * 70_000) #1 clk = !clk;
  end
endmodule
