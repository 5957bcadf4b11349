// Initialises an 8-bit bus and writes two characters. A byte takes eight ticks, and E is high for
// one of them. It meets every sheet at 1 kHz.
module greeter (
  input tick, input hold, input [15:0] text, input again,
  output reg e = 0, output rs, output [7:0] db
);
  reg [7:0] count = 0;
  wire [4:0] slot = count[7:3];
  wire [71:0] bytes = {56'h38_38_38_38_01_06_0C, text};
  wire sending = slot >= 7 && slot < 16;

  assign rs = slot >= 14;
  assign db = sending ? bytes[8 * (15 - slot) +: 8] : 0;

  always @(posedge tick) begin
    e <= !hold && sending && count[2:0] == 2;
    // To redraw, it goes back to the Clear.
    count <= hold ? 0 : slot < 16 ? count + 1 : again ? 8 * 11 : count;
  end
endmodule
