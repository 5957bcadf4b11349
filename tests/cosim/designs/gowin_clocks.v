module top (input clk, input [3:0] choice, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [15:0] clocks;
  rPLL pll (.CLKIN(clk), .RESET(1'b0), .RESET_P(1'b0), .CLKOUT(clocks[0]), .CLKOUTD(clocks[1]));
  defparam pll.FCLKIN = "10", pll.IDIV_SEL = 1, pll.FBDIV_SEL = 7, pll.ODIV_SEL = 16;
  defparam pll.DYN_SDIV_SEL = 8;
  PLLVR #(.FBDIV_SEL(2)) regulated (.CLKIN(clk), .VREN(1'b1), .CLKOUTD3(clocks[2]));
  CLKDIV #(.DIV_MODE("5")) fifth (.HCLKIN(clk), .RESETN(1'b1), .CLKOUT(clocks[3]));
  CLKDIV #(.DIV_MODE("3.5")) odd (.HCLKIN(clk), .RESETN(1'b1), .CLKOUT(clocks[4]));
  OSC #(.FREQ_DIV(10), .DEVICE("GW1N-9")) oscillator (.OSCOUT(clocks[5]));
  OSCH #(.FREQ_DIV(24)) small_oscillator (.OSCOUT(clocks[6]));
  greeter greeter (clocks[choice], 1'b0, "Hi", 1'b0, lcd_e, lcd_rs, lcd_db);
endmodule
