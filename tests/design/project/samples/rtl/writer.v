// Initialises an 8-bit bus and writes two characters. It meets every sheet at 1 kHz.
module writer (input clk, input [15:0] text, output reg e = 0, output reg rs = 0, output reg [7:0] db = 0);
  reg [7:0] count = 0;
  wire [71:0] bytes = {56'h38_38_38_38_01_06_0C, text};
  wire sending = count[7:3] >= 7 && count[7:3] < 16;
  always @(posedge clk) begin
    if (!count[7]) count <= count + 1;
    {e, rs} <= {sending && count[2:0] == 2, count[7:3] >= 14};
    if (sending) db <= bytes[8 * (15 - count[7:3]) +: 8];
  end
endmodule
