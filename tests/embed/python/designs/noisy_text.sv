// lcd_text on a 20x4 with a clock of its own, and a way to put a stray pulse on E.
module noisy_text (
  input  wire       rst_n, store, again, noise,
  input  wire [1:0] row,
  input  wire [5:0] column,
  input  wire [7:0] code,
  output wire       synced, lcd_e, lcd_rs, lcd_rw,
  output wire [7:4] lcd_db
);
  logic clk = 1'b0, meant;
  always #2500 clk = !clk;
  assign lcd_e = meant || noise;

  lcd_text #(.ClkHz(200_000), .Columns(20), .Rows(4), .BusWidth(4), .Text("From power-up")) u_text (
    .clk_i(clk), .rst_ni(rst_n), .write_i(store), .row_i(row), .column_i(column), .char_i(code),
    .init_i(again), .synced_o(synced),
    .lcd_e_o(meant), .lcd_rs_o(lcd_rs), .lcd_rw_o(lcd_rw), .lcd_db_o(lcd_db)
  );
endmodule
