// Every project has this one switched off.
module writer (input clk, input [15:0] text, output e, output rs, output [7:0] db);
  assign {e, rs, db} = 0;
endmodule
