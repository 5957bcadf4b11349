// E is registered on another clock than RS and DB.
`include "writer.v"
module two_clocks (input clk_a, clk_b, output reg lcd_e = 0, output lcd_rs, output [7:0] lcd_db);
  wire e;
  writer #(.Setup(0)) u (.clk(clk_a), .rst(1'b0), .e(e), .rs(lcd_rs), .db(lcd_db));
  always @(posedge clk_b) lcd_e <= e;
endmodule
