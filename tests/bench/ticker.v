// The design that run.sh measures: a write-only master at 50 MHz that meets every module's sheet
// and redraws a counter for ever, so that the checks never rest.
module ticker (
  input clk, input rst,
  output reg lcd_e = 0, output reg lcd_rs = 0, output lcd_rw, output reg [7:0] lcd_db = 0
);
  localparam [15:0] Edit = 0;  // run.sh changes this before each build.
  localparam PowerOn = 2_500_000, Long = 250_000, Short = 4_000;

  reg [21:0] timer = 0;
  reg [4:0] step = 0;
  reg [15:0] frames = Edit;
  reg [8:0] word;

  function [8:0] hex(input [3:0] digit);
    hex = {1'b1, digit < 10 ? 8'd48 + digit : 8'd55 + digit};
  endfunction

  always @* case (step)
    0, 1, 2, 3, 4: word = 9'h038;
    5: word = 9'h001;
    6: word = 9'h006;
    7: word = 9'h00C;
    8: word = 9'h080;
    9: word = {1'b1, "F"};
    10: word = {1'b1, "r"};
    11: word = {1'b1, "a"};
    12: word = {1'b1, "m"};
    13: word = {1'b1, "e"};
    14: word = {1'b1, " "};
    15: word = hex(frames[15:12]);
    16: word = hex(frames[11:8]);
    17: word = hex(frames[7:4]);
    default: word = hex(frames[3:0]);
  endcase

  assign lcd_rw = 0;
  always @(posedge clk)
    if (rst) begin
      timer <= 0;
      step <= 0;
      lcd_e <= 0;
    end else begin
      timer <= timer + 1;
      if (timer == 0) {lcd_rs, lcd_db} <= word;
      if (timer == 5) lcd_e <= step != 0;
      if (timer == 30) lcd_e <= 0;
      if (timer == (step == 0 ? PowerOn : step < 6 ? Long : Short)) begin
        timer <= 0;
        step <= step == 18 ? 8 : step + 1;
        if (step == 18) frames <= frames + 1;
      end
    end
endmodule
