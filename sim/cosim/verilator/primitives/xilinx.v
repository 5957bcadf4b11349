// Xilinx: clock buffers, I/O buffers, DCMs, PLLs and MMCMs. Behaviour only, with no delays.

`define LCDSIM_XILINX_PAD \
  parameter IOSTANDARD = "DEFAULT", CAPACITANCE = "DONT_CARE", DRIVE = 12, SLEW = "SLOW", \
  IBUF_DELAY_VALUE = "0", IFD_DELAY_VALUE = "AUTO", IBUF_LOW_PWR = "TRUE", DIFF_TERM = "FALSE"

// Gowin has buffers of the next four names too, with the same ports but for IOBUF's OEN.
module BUFG (output O, input I);
  assign O = I;
endmodule

module IBUF #(`LCDSIM_XILINX_PAD) (output O, input I);
  assign O = I;
endmodule

module OBUF #(`LCDSIM_XILINX_PAD) (output O, input I);
  assign O = I;
endmodule

module IOBUF #(`LCDSIM_XILINX_PAD) (output O, inout IO, input I, T, OEN);
  assign IO = T || OEN ? 1'bz : I;
  assign O = IO;
endmodule

module IBUFG #(`LCDSIM_XILINX_PAD) (output O, input I);
  assign O = I;
endmodule

module IBUFDS #(`LCDSIM_XILINX_PAD) (output O, input I, IB);
  assign O = I;
endmodule

module IBUFGDS #(`LCDSIM_XILINX_PAD) (output O, input I, IB);
  assign O = I;
endmodule

module OBUFT #(`LCDSIM_XILINX_PAD) (output O, input I, T);
  assign O = T ? 1'bz : I;
endmodule

module BUFGP (output O, input I);
  assign O = I;
endmodule

module BUFH (output O, input I);
  assign O = I;
endmodule

module BUFGCE #(parameter CE_TYPE = "SYNC", SIM_DEVICE = "") (output O, input CE, I);
  reg enabled;
  always_latch if (!I) enabled = CE;
  assign O = I && enabled;
endmodule

module BUFGMUX #(parameter CLK_SEL_TYPE = "SYNC") (output O, input I0, I1, S);
  assign O = S ? I1 : I0;
endmodule

`define LCDSIM_DCM(NAME) \
module NAME #( \
  parameter real CLKDV_DIVIDE = 2, CLKIN_PERIOD = 0, \
  parameter CLKFX_DIVIDE = 1, CLKFX_MULTIPLY = 4, CLKIN_DIVIDE_BY_2 = "FALSE", CLK_FEEDBACK = "1X", \
  CLKOUT_PHASE_SHIFT = "NONE", PHASE_SHIFT = 0, DESKEW_ADJUST = "", DFS_FREQUENCY_MODE = "LOW", \
  DLL_FREQUENCY_MODE = "LOW", DSS_MODE = "NONE", DUTY_CYCLE_CORRECTION = "TRUE", FACTORY_JF = 0, \
  STARTUP_WAIT = "FALSE", SIM_MODE = "SAFE", DCM_AUTOCALIBRATION = "TRUE", DCM_PERFORMANCE_MODE = "" \
) ( \
  input CLKIN, CLKFB, RST, DSSEN, PSCLK, PSEN, PSINCDEC, output [7:0] STATUS, \
  output CLK0, CLK90, CLK180, CLK270, CLK2X, CLK2X180, CLKDV, CLKFX, CLKFX180, LOCKED, PSDONE \
); \
  localparam In = CLKIN_DIVIDE_BY_2 == "TRUE" ? 2 : 1; \
  localparam real Late = CLKOUT_PHASE_SHIFT == "FIXED" ? 360.0 * PHASE_SHIFT / 256 : 0; \
  lcdsim_pll_output #(1, In, Late) same(CLKIN, RST, CLK0); \
  lcdsim_pll_output #(1, In, Late + 90) late(CLKIN, RST, CLK90); \
  lcdsim_pll_output #(2, In, Late * 2) doubled(CLKIN, RST, CLK2X); \
  lcdsim_pll_output #(1, In * CLKDV_DIVIDE, Late / CLKDV_DIVIDE) divided(CLKIN, RST, CLKDV); \
  lcdsim_pll_output #(CLKFX_MULTIPLY, In * CLKFX_DIVIDE, Late * CLKFX_MULTIPLY / CLKFX_DIVIDE) \
    made(CLKIN, RST, CLKFX); \
  lcdsim_pll_lock #(In * `LCDSIM_MAX(CLKDV_DIVIDE, 1.0 * CLKFX_DIVIDE / CLKFX_MULTIPLY)) lock(CLKIN, RST, LOCKED); \
  if (CLKOUT_PHASE_SHIFT != "NONE" && CLKOUT_PHASE_SHIFT != "FIXED") \
    $error("lcdsim's DCM has a fixed phase; add a file with a module of its name"); \
  assign CLK180 = !CLK0, CLK270 = !CLK90, CLK2X180 = !CLK2X, CLKFX180 = !CLKFX, STATUS = 0; \
endmodule
`LCDSIM_DCM(DCM)
`LCDSIM_DCM(DCM_SP)
`LCDSIM_DCM(DCM_BASE)

module DCM_CLKGEN #(
  parameter CLKFX_MULTIPLY = 4, CLKFX_DIVIDE = 1, CLKFXDV_DIVIDE = 2, SPREAD_SPECTRUM = "NONE",
  STARTUP_WAIT = "FALSE", parameter real CLKFX_MD_MAX = 0, CLKIN_PERIOD = 0
) (
  input CLKIN, RST, FREEZEDCM, PROGCLK, PROGDATA, PROGEN,
  output CLKFX, CLKFX180, CLKFXDV, LOCKED, PROGDONE, output [2:1] STATUS
);
  lcdsim_pll_output #(CLKFX_MULTIPLY, CLKFX_DIVIDE) made(CLKIN, RST, CLKFX);
  lcdsim_pll_output #(CLKFX_MULTIPLY, CLKFX_DIVIDE * CLKFXDV_DIVIDE) divided(CLKIN, RST, CLKFXDV);
  lcdsim_pll_lock #(1.0 * CLKFX_DIVIDE * CLKFXDV_DIVIDE / CLKFX_MULTIPLY) lock(CLKIN, RST, LOCKED);
  assign CLKFX180 = !CLKFX, STATUS = 0;
  if (SPREAD_SPECTRUM != "NONE") $error("lcdsim's DCM spreads no spectrum; add a module of its name");
endmodule

`define LCDSIM_PLL_OUTPUT_PARAMETERS(N) \
  parameter real CLKOUT``N``_DIVIDE = 1, CLKOUT``N``_PHASE = 0, CLKOUT``N``_DUTY_CYCLE = 0.5, \
  parameter CLKOUT``N``_USE_FINE_PS = "FALSE"
`define LCDSIM_PLL_OUTPUT(N, DIVIDE) \
  lcdsim_pll_output #( \
    Multiply, DIVCLK_DIVIDE * DIVIDE, CLKOUT``N``_PHASE - CLKFBOUT_PHASE * Multiply / (DIVIDE), \
    CLKOUT``N``_DUTY_CYCLE \
  ) out``N(reference, RST || PWRDWN, CLKOUT``N); \
  if (CLKOUT``N``_USE_FINE_PS == "TRUE") $error("lcdsim's MMCM has fixed phases; add a module of its name");

// These differ in the names of a few ports and parameters, so each gets them all. The feedback is
// taken to be wired as usual, and CLKIN2 is never selected.
`define LCDSIM_XILINX_PLL(NAME) \
module NAME #( \
  `LCDSIM_PLL_OUTPUT_PARAMETERS(0), `LCDSIM_PLL_OUTPUT_PARAMETERS(1), \
  `LCDSIM_PLL_OUTPUT_PARAMETERS(2), `LCDSIM_PLL_OUTPUT_PARAMETERS(3), \
  `LCDSIM_PLL_OUTPUT_PARAMETERS(4), `LCDSIM_PLL_OUTPUT_PARAMETERS(5), \
  `LCDSIM_PLL_OUTPUT_PARAMETERS(6), \
  parameter real CLKFBOUT_MULT = 5, CLKFBOUT_MULT_F = CLKFBOUT_MULT, CLKFBOUT_PHASE = 0, \
  CLKOUT0_DIVIDE_F = CLKOUT0_DIVIDE, CLKIN_PERIOD = 0, CLKIN1_PERIOD = 0, CLKIN2_PERIOD = 0, \
  REF_JITTER = 0, REF_JITTER1 = 0, REF_JITTER2 = 0, \
  parameter DIVCLK_DIVIDE = 1, BANDWIDTH = "", COMPENSATION = "", STARTUP_WAIT = "FALSE", \
  CLK_FEEDBACK = "CLKFBOUT", CLKOUT4_CASCADE = "FALSE", CLKFBOUT_USE_FINE_PS = "FALSE", \
  RESET_ON_LOSS_OF_LOCK = "FALSE", SS_EN = "FALSE", SS_MODE = "", SS_MOD_PERIOD = 0, \
  CLOCK_HOLD = "FALSE", SIM_DEVICE = "" \
) ( \
  input CLKIN, CLKIN1, CLKIN2, CLKINSEL, CLKFBIN, RST, PWRDWN, \
  output CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, CLKFBOUT, LOCKED, \
  output CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B, CLKFBOUTB, CLKINSTOPPED, CLKFBSTOPPED, \
  input [6:0] DADDR, input [15:0] DI, input DCLK, DEN, DWE, output [15:0] DO, output DRDY, \
  input PSCLK, PSEN, PSINCDEC, CDDCREQ, output PSDONE, CDDCDONE \
); \
  localparam real Multiply = CLKFBOUT_MULT_F * (CLK_FEEDBACK == "CLKOUT0" ? CLKOUT0_DIVIDE_F : 1); \
  wire reference = CLKIN || CLKIN1; \
  localparam real Divides = CLKOUT0_DIVIDE_F + CLKOUT1_DIVIDE + CLKOUT2_DIVIDE + CLKOUT3_DIVIDE \
    + CLKOUT4_DIVIDE * (CLKOUT4_CASCADE == "TRUE" ? CLKOUT6_DIVIDE : 1) + CLKOUT5_DIVIDE + CLKOUT6_DIVIDE; \
  lcdsim_pll_lock #(DIVCLK_DIVIDE * Divides / Multiply) lock(reference, RST || PWRDWN, LOCKED); \
  if (SS_EN == "TRUE" || CLKFBOUT_USE_FINE_PS == "TRUE") \
    $error("lcdsim's MMCM has a fixed frequency and phase; add a module of its name"); \
  `LCDSIM_PLL_OUTPUT(0, CLKOUT0_DIVIDE_F) `LCDSIM_PLL_OUTPUT(1, CLKOUT1_DIVIDE) \
  `LCDSIM_PLL_OUTPUT(2, CLKOUT2_DIVIDE) `LCDSIM_PLL_OUTPUT(3, CLKOUT3_DIVIDE) \
  `LCDSIM_PLL_OUTPUT(4, CLKOUT4_DIVIDE * (CLKOUT4_CASCADE == "TRUE" ? CLKOUT6_DIVIDE : 1)) \
  `LCDSIM_PLL_OUTPUT(5, CLKOUT5_DIVIDE) `LCDSIM_PLL_OUTPUT(6, CLKOUT6_DIVIDE) \
  assign CLKFBOUT = reference, CLKFBOUTB = !reference; \
  assign CLKOUT0B = !CLKOUT0, CLKOUT1B = !CLKOUT1, CLKOUT2B = !CLKOUT2, CLKOUT3B = !CLKOUT3; \
endmodule
`LCDSIM_XILINX_PLL(PLL_BASE)
`LCDSIM_XILINX_PLL(PLLE2_BASE)
`LCDSIM_XILINX_PLL(PLLE2_ADV)
`LCDSIM_XILINX_PLL(MMCME2_BASE)
`LCDSIM_XILINX_PLL(MMCME2_ADV)
`LCDSIM_XILINX_PLL(MMCM_BASE)
`LCDSIM_XILINX_PLL(MMCM_ADV)
`LCDSIM_XILINX_PLL(MMCME4_ADV)
