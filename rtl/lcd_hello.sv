// Example top: shows two rows of text on a 16x2 module, over a write-only 4-bit bus.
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
  logic unused_synced;

  lcd_text #(
    .ClkHz(ClkHz), .BusWidth(4), .Text({"Hello, world!   ", "lcdsim lcd_hello"})
  ) u_text (
    .clk_i, .rst_ni,
    .write_i(1'b0), .row_i(2'd0), .column_i(6'd0), .char_i(8'd0), .init_i(1'b0),
    .synced_o(unused_synced),
    .lcd_e_o, .lcd_rs_o, .lcd_rw_o, .lcd_db_o
  );
endmodule
