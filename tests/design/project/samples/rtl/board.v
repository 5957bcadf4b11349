// The design that each project file here describes.
`include "letters.vh"
module board #(parameter SECOND = "?") (input clk, output lcd_e, output lcd_rs, output [7:0] lcd_db);
  writer core (clk, {`FIRST, SECOND[7:0]}, lcd_e, lcd_rs, lcd_db);
endmodule
