// rst_n is named active low, and used active high.
`include "writer.v"
module wrong_reset (input clk, rst_n, output lcd_e, lcd_rs, output [7:0] lcd_db);
  writer u (.clk(clk), .rst(rst_n), .e(lcd_e), .rs(lcd_rs), .db(lcd_db));
endmodule
