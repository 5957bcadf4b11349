// A $finish was left in the design.
`include "writer.v"
module early_finish (input clk, output lcd_e, lcd_rs, output [7:0] lcd_db);
  writer u (.clk(clk), .rst(1'b0), .e(lcd_e), .rs(lcd_rs), .db(lcd_db));
  always @(posedge clk) if (lcd_db == "i") $finish;
endmodule
