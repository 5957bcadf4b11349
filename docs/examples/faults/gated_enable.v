// E is a register gated by its own clock.
`include "writer.v"
module gated_enable (input clk, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire e;
  writer u (.clk(clk), .rst(1'b0), .e(e), .rs(lcd_rs), .db(lcd_db));
  assign lcd_e = e & clk;
endmodule
