module top (input clk, input [3:0] choice, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [15:0] clocks;
  wire in, feedback, e;
  IBUFG #(.IOSTANDARD("LVCMOS33")) pin (.I(clk), .O(in));
  DCM_SP #(.CLKFX_MULTIPLY(5), .CLKFX_DIVIDE(2), .CLKDV_DIVIDE(2.5)) dcm (
    .CLKIN(in), .RST(1'b0), .CLKFX(clocks[0]), .CLKDV(clocks[1]), .CLK2X(clocks[2]));
  PLL_BASE #(.CLKFBOUT_MULT(40), .CLKOUT1_DIVIDE(8)) spartan (.CLKIN(in), .CLKOUT1(clocks[3]));
  PLLE2_BASE #(.CLKFBOUT_MULT(64), .DIVCLK_DIVIDE(2), .CLKOUT0_DIVIDE(8))
    pll (.CLKIN1(in), .CLKOUT0(clocks[4]));
  MMCME2_ADV #(.CLKFBOUT_MULT_F(62.5), .CLKOUT0_DIVIDE_F(7.8125 * 4), .CLKOUT2_DIVIDE(125)) mmcm (
    .CLKIN1(in), .CLKIN2(1'b0), .CLKINSEL(1'b1), .CLKFBIN(feedback), .CLKFBOUT(feedback),
    .CLKOUT0(clocks[5]), .CLKOUT2(clocks[6]), .RST(1'b0), .PWRDWN(1'b0));
  BUFG buffer (.I(in), .O(clocks[7]));
  BUFGCE gate (.I(in), .CE(1'b1), .O(clocks[8]));
  BUFGMUX mux (.I0(in), .I1(clocks[2]), .S(1'b1), .O(clocks[9]));
  IBUFDS pair (.I(in), .IB(!in), .O(clocks[10]));
  OBUF e_pin (.I(e), .O(lcd_e));
  greeter greeter (clocks[choice], 1'b0, "Hi", 1'b0, e, lcd_rs, lcd_db);
endmodule
