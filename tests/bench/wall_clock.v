// A timer-paced design for run.sh: at 50 MHz, it shows the seconds and redraws them once a second.
module wall_clock (
  input clk, input rst,
  output reg lcd_e = 0, output reg lcd_rs = 0, output reg [7:0] lcd_db = 0
);
  localparam PowerOn = 2_500_000, Long = 250_000, Short = 4_000, Second = 50_000_000;

  reg [25:0] prescaler = 0;
  reg [3:0] tens = 0, units = 0;
  wire tick = prescaler == Second - 1;
  always @(posedge clk) begin
    prescaler <= rst || tick ? 0 : prescaler + 1;
    if (tick) units <= units == 9 ? 0 : units + 1;
    if (tick && units == 9) tens <= tens == 5 ? 0 : tens + 1;
  end

  reg [21:0] timer = 0;
  reg [4:0] step = 0;
  wire [127:0] row = {"It is 12:00:", 4'h3, tens, 4'h3, units, "  "};
  wire [8:0] word = step < 5 ? 9'h038 : step == 5 ? 9'h001 : step == 6 ? 9'h006
                  : step == 7 ? 9'h00C : step == 8 ? 9'h080 : {1'b1, row[8 * (24 - step) +: 8]};
  always @(posedge clk)
    if (rst) {timer, step, lcd_e} <= 0;
    else if (step == 25) step <= tick ? 8 : 25;
    else begin
      timer <= timer + 1;
      if (timer == 0) {lcd_rs, lcd_db} <= word;
      if (timer == 5) lcd_e <= step != 0;
      if (timer == 30) lcd_e <= 0;
      if (timer == (step == 0 ? PowerOn : step < 6 ? Long : Short)) begin
        timer <= 0;
        step <= step + 1;
      end
    end
endmodule

// The same beside logic on a 500 MHz PLL, which cannot reach the LCD.
module crowded (
  input clk, input rst, output lcd_e, output lcd_rs, output [7:0] lcd_db, output led
);
  wire fast;
  altpll #(.clk0_multiply_by(10), .width_clock(1)) pll (.inclk({1'b0, clk}), .clk(fast));
  reg [31:0] noise = 1;
  always @(posedge fast) noise <= {noise[30:0], ^(noise & 32'h80200003)};
  assign led = noise[0];
  wall_clock clock (clk, rst, lcd_e, lcd_rs, lcd_db);
endmodule
