// Shows "Switch: 0" or "Switch: 1" on a 16x2 module.
module sign (
  input  logic       clk,
  input  logic       toggle,
  output logic       lcd_e,
  output logic       lcd_rs,
  output logic       lcd_rw,
  output logic [7:4] lcd_db
);
  logic [2:0] seen = '0;  // two registers to synchronise the switch, and one to see it change
  always_ff @(posedge clk) seen <= {seen[1:0], toggle};

  lcd_text #(.ClkHz(12_000_000), .BusWidth(4), .Text("Switch: 0")) u_text (
    .clk_i(clk), .rst_ni(1'b1),
    .write_i(seen[2] != seen[1]), .row_i(2'd0), .column_i(6'd8), .char_i(seen[1] ? "1" : "0"),
    .init_i(1'b0), .synced_o(),
    .lcd_e_o(lcd_e), .lcd_rs_o(lcd_rs), .lcd_rw_o(lcd_rw), .lcd_db_o(lcd_db)
  );
endmodule
