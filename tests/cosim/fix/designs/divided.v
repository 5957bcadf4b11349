// For 10 MHz. It sends a byte every 8 us, on a clock that it divides, and sets RS as it raises E.
module divided (input clk, output reg lcd_e = 1'b0, output reg lcd_rs = 1'b0, output reg [7:0] lcd_db = 0);
  reg [4:0] count = 5'd0;
  reg slow = 1'b0;
  reg [2:0] sent = 3'd0;
  always @(posedge clk) begin
    count <= count == 5'd19 ? 5'd0 : count + 5'd1;
    if (count == 5'd19) slow <= !slow;
  end
  always @(posedge slow) begin
    lcd_e <= !lcd_e && sent < 3'd4;
    if (lcd_e) sent <= sent + 3'd1;
    else {lcd_rs, lcd_db} <= sent == 3'd0 ? 9'h038 : sent == 3'd1 ? 9'h00C : 9'h14B;
  end
endmodule
