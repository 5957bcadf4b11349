// The output that powers the module is tied low.
`include "writer.v"
module power_off (input clk, output lcd_on, lcd_e, lcd_rs, output [7:0] lcd_db);
  writer u (.clk(clk), .rst(1'b0), .e(lcd_e), .rs(lcd_rs), .db(lcd_db));
  assign lcd_on = 1'b0;
endmodule
