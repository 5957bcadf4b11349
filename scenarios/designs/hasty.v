// A typical first LCD driver, with the typical faults: RS changes on the edge that raises E, E is
// high for 16 cycles, and every wait is the same. Made for a 50 MHz clock.
module hasty (
  input  wire       clk,
  output reg        lcd_e  = 1'b0,
  output reg        lcd_rs = 1'b0,
  output reg  [7:0] lcd_db = 8'h00
);
  localparam [8*16-1:0] Script = {8'h38, 8'h0C, 8'h06, 8'h01, "Hello, world"};

  reg [19:0] pause = 20'd800_000;
  reg [4:0]  sent  = 5'd0;

  always @(posedge clk) begin
    if (pause != 20'd0) pause <= pause - 20'd1;
    else if (lcd_e) begin
      lcd_e <= 1'b0;
      pause <= 20'd25_000;
    end else if (sent != 5'd16) begin
      lcd_e  <= 1'b1;
      lcd_rs <= sent >= 5'd4;
      lcd_db <= Script[8*(15-sent)+:8];
      sent   <= sent + 5'd1;
      pause  <= 20'd15;
    end
  end
endmodule
