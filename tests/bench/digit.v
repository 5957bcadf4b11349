// digit.vhd, in Verilog.
module digit(input clk, output reg lcd_e = 0, output lcd_rs, output [7:0] lcd_db);
  localparam edit = 0;
  reg [19:0] t = 0;
  reg [24:0] slow = 0;
  reg [2:0] value = 0;
  reg [3:0] n = 0;
  assign lcd_rs = n == 9;
  assign lcd_db = n < 5 ? 8'h38 : n == 5 ? 8'h0C : n == 6 ? 8'h01 : n == 7 ? 8'h06
                : n == 8 ? 8'h80 : {5'b00110, value};
  always @(posedge clk) begin
    t <= t + 1;
    lcd_e <= n > 0 && t[19:16] == 4'b1000;
    if (t == 20'hFFFFF) n <= n == 9 ? 8 : n + 1;
    slow <= slow + 1;
    if (slow == 19999999 - edit) begin slow <= 0; value <= value + 1; end
  end
endmodule
