module top (input clk, input [3:0] choice, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [15:0] clocks;
  SB_HFOSC #(.CLKHF_DIV("0b10")) fast (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(clocks[0]));
  SB_LFOSC slow (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(clocks[1]));
  SB_PLL40_CORE #(.DIVR(4'd0), .DIVF(7'd63), .DIVQ(3'd4), .FILTER_RANGE(3'd1))
    core (.REFERENCECLK(clk), .PLLOUTCORE(clocks[2]), .RESETB(1'b1), .BYPASS(1'b0));
  SB_PLL40_PAD #(.FEEDBACK_PATH("DELAY"), .DIVR(1), .DIVF(4), .DIVQ(5))
    pad (.PACKAGEPIN(clk), .PLLOUTGLOBAL(clocks[3]), .RESETB(1'b1), .BYPASS(1'b0));
  SB_PLL40_2F_PAD #(.DIVF(79), .DIVQ(4), .PLLOUT_SELECT_PORTB("GENCLK_HALF")) two (
    .PACKAGEPIN(clk), .PLLOUTCOREA(clocks[4]), .PLLOUTGLOBALB(clocks[5]), .RESETB(1'b1));
  SB_PLL40_2_PAD #(.DIVF(63), .DIVQ(5))
    through (.PACKAGEPIN(clk), .PLLOUTCOREB(clocks[6]), .RESETB(1'b1));
  SB_GB buffer (.USER_SIGNAL_TO_GLOBAL_BUFFER(clk), .GLOBAL_BUFFER_OUTPUT(clocks[7]));
  SB_GB_IO #(.PIN_TYPE(6'b000001)) pin (.PACKAGE_PIN(clk), .GLOBAL_BUFFER_OUTPUT(clocks[8]));
  SB_RGBA_DRV leds (.CURREN(1'b1), .RGBLEDEN(1'b1));

  // A registered output, whose clock enable is left open.
  wire tick = clocks[choice], e;
  SB_IO #(.PIN_TYPE(6'b010101)) e_pin (.PACKAGE_PIN(lcd_e), .OUTPUT_CLK(tick), .D_OUT_0(e));
  greeter greeter (tick, 1'b0, "Hi", 1'b0, e, lcd_rs, lcd_db);
endmodule
