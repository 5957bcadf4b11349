// For 10 MHz. One count has three marks; E is high between two of them for 2 cycles, and a byte
// takes 25.6 us, which is when the count wraps around.
module marks (input clk, output reg lcd_e = 1'b0, output reg lcd_rs = 1'b0, output reg [7:0] lcd_db = 0);
  reg [7:0] count = 8'd0;
  reg [2:0] sent = 3'd0;
  always @(posedge clk) begin
    count <= count + 8'd1;
    if (sent < 3'd4)
      case (count)
        8'd1: {lcd_rs, lcd_db} <= sent == 3'd0 ? 9'h038 : sent == 3'd1 ? 9'h00C : 9'h14B;
        8'd3: lcd_e <= 1'b1;
        8'd5: lcd_e <= 1'b0;
        8'd6: sent <= sent + 3'd1;
        default: ;
      endcase
  end
endmodule
