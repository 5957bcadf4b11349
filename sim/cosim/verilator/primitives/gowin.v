// Gowin: oscillators, PLLs and dividers. IBUF, OBUF, IOBUF and BUFG are with Xilinx's, and OSCH
// is with Lattice's.

module TBUF (output O, input I, OEN);
  assign O = OEN ? 1'bz : I;
endmodule

module OSC #(parameter FREQ_DIV = 100, DEVICE = "GW1N-4") (output OSCOUT);
  localparam Slow = DEVICE == "GW1N-4" || DEVICE == "GW1N-4B" || DEVICE == "GW1NR-4"
                 || DEVICE == "GW1NR-4B" || DEVICE == "GW1NRF-4B";
  lcdsim_oscillator #((Slow ? 210e6 : 250e6) / FREQ_DIV) oscillator(OSCOUT);
endmodule

module CLKDIV #(parameter DIV_MODE = "2", GSREN = "false") (input HCLKIN, RESETN, CALIB, output CLKOUT);
  localparam real Divide = DIV_MODE == "3.5" ? 3.5 : DIV_MODE[3:0];
  lcdsim_pll #(1, Divide) divider(HCLKIN, !RESETN, CLKOUT, );
endmodule

`define LCDSIM_GOWIN_PLL(NAME) \
module NAME #( \
  parameter FCLKIN = "100.0", DEVICE = "", IDIV_SEL = 0, FBDIV_SEL = 0, ODIV_SEL = 8, DYN_SDIV_SEL = 2, \
  DYN_IDIV_SEL = "false", DYN_FBDIV_SEL = "false", DYN_ODIV_SEL = "false", DYN_DA_EN = "false", \
  PSDA_SEL = "0000", DUTYDA_SEL = "1000", CLKOUT_FT_DIR = 1, CLKOUTP_FT_DIR = 1, CLKOUT_DLY_STEP = 0, \
  CLKOUTP_DLY_STEP = 0, CLKFB_SEL = "internal", CLKOUT_BYPASS = "false", CLKOUTP_BYPASS = "false", \
  CLKOUTD_BYPASS = "false", CLKOUTD_SRC = "CLKOUT", CLKOUTD3_SRC = "CLKOUT" \
) ( \
  output CLKOUT, LOCK, CLKOUTP, CLKOUTD, CLKOUTD3, \
  input RESET, RESET_P, RESET_I, RESET_S, CLKIN, CLKFB, VREN, \
  input [5:0] FBDSEL, IDSEL, ODSEL, input [3:0] PSDA, DUTYDA, FDLY \
); \
  localparam In = IDIV_SEL + 1, Feedback = FBDIV_SEL + 1; \
  localparam [3:0] Sixteenths = {PSDA_SEL[24], PSDA_SEL[16], PSDA_SEL[8], PSDA_SEL[0]}; \
  wire stop = RESET || RESET_P; \
  localparam [3:0] High = {DUTYDA_SEL[24], DUTYDA_SEL[16], DUTYDA_SEL[8], DUTYDA_SEL[0]}; \
  localparam real Degrees = 22.5 * Sixteenths; \
  wire main, shifted, divided; \
  lcdsim_pll_output #(Feedback, In) out(CLKIN, stop, main); \
  lcdsim_pll_output #(Feedback, In, Degrees, High / 16.0) outp(CLKIN, stop, shifted); \
  lcdsim_pll_output #(Feedback, In * DYN_SDIV_SEL, CLKOUTD_SRC == "CLKOUT" ? 0 : Degrees / DYN_SDIV_SEL) \
    outd(CLKIN, stop, divided); \
  lcdsim_pll_output #(Feedback, In * 3, CLKOUTD3_SRC == "CLKOUT" ? 0 : Degrees / 3) outd3(CLKIN, stop, CLKOUTD3); \
  lcdsim_pll_lock #(1.0 * In * `LCDSIM_MAX(3, DYN_SDIV_SEL) / Feedback) lock(CLKIN, stop, LOCK); \
  assign CLKOUT = CLKOUT_BYPASS == "true" ? CLKIN : main; \
  assign CLKOUTP = CLKOUTP_BYPASS == "true" ? CLKIN : shifted; \
  assign CLKOUTD = CLKOUTD_BYPASS == "true" ? CLKIN : divided; \
  if (DYN_IDIV_SEL == "true" || DYN_FBDIV_SEL == "true" || CLKFB_SEL != "internal" \
      || CLKOUT_DLY_STEP != 0 || CLKOUTP_DLY_STEP != 0) \
    $error("lcdsim's Gowin PLL has fixed dividers, internal feedback and no fine delay; add a file with a module of its name"); \
endmodule
`LCDSIM_GOWIN_PLL(rPLL)
`LCDSIM_GOWIN_PLL(PLLVR)
`LCDSIM_GOWIN_PLL(PLL)
