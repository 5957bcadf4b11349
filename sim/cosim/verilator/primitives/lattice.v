// Lattice MachXO and ECP5: oscillators, PLLs and the cells that their wizards add.

module VHI (output Z);
  assign Z = 1'b1;
endmodule

module VLO (output Z);
  assign Z = 1'b0;
endmodule

module BB (input I, T, output O, inout B);
  assign B = T ? 1'bz : I;
  assign O = B;
endmodule

module OSCG #(parameter DIV = 128) (output OSC);
  lcdsim_oscillator #(310e6 / DIV) oscillator(OSC);
endmodule

// Gowin has an oscillator of this name too, with FREQ_DIV and OSCOUT.
module OSCH #(parameter NOM_FREQ = "", FREQ_DIV = 0) (input STDBY, output OSC, SEDSTDBY, OSCOUT);
  `LCDSIM_MILLIONTHS
  if (FREQ_DIV == 0) begin
    wire clock;
    lcdsim_oscillator #(NOM_FREQ == "" ? 2.08e6 : millionths(NOM_FREQ)) lattice(clock);
    assign OSC = clock && !STDBY, SEDSTDBY = STDBY;
  end
  if (NOM_FREQ == "") lcdsim_oscillator #(240e6 / (FREQ_DIV == 0 ? 96 : FREQ_DIV)) gowin(OSCOUT);
endmodule

`define LCDSIM_LATTICE_OUTPUT_PARAMETERS(C, ENABLE) \
  C``_DIV = 8, C``_ENABLE = ENABLE, C``_CPHASE = 0, C``_FPHASE = 0
// An output first rises CPHASE + 1 cycles of the VCO, and FPHASE eighths, after the dividers start.
`define LCDSIM_LATTICE_DELAY(C) ((C``_CPHASE + 1) % C``_DIV + C``_FPHASE / 8.0)
`define LCDSIM_LATTICE_OUTPUT(C) \
  lcdsim_pll_output #(Multiply, CLKI_DIV * C``_DIV, 360 * (`LCDSIM_LATTICE_DELAY(C) - Lead) / C``_DIV) \
    out_``C(CLKI, stop || (C``_ENABLE != "ENABLED" && !EN``C), C);
`define LCDSIM_LATTICE_FEEDS(C, INTERNAL) (FEEDBK_PATH == `"C`" || FEEDBK_PATH == INTERNAL)

`define LCDSIM_LATTICE_PLL(NAME, OTHERS) \
module NAME #( \
  parameter CLKI_DIV = 1, CLKFB_DIV = 1, FEEDBK_PATH = "CLKOP", \
  `LCDSIM_LATTICE_OUTPUT_PARAMETERS(CLKOP, "ENABLED"), `LCDSIM_LATTICE_OUTPUT_PARAMETERS(CLKOS, OTHERS), \
  `LCDSIM_LATTICE_OUTPUT_PARAMETERS(CLKOS2, OTHERS), `LCDSIM_LATTICE_OUTPUT_PARAMETERS(CLKOS3, OTHERS), \
  CLKOP_TRIM_POL = "RISING", CLKOP_TRIM_DELAY = 0, CLKOS_TRIM_POL = "RISING", CLKOS_TRIM_DELAY = 0, \
  OUTDIVIDER_MUXA = "DIVA", OUTDIVIDER_MUXB = "DIVB", OUTDIVIDER_MUXC = "DIVC", OUTDIVIDER_MUXD = "DIVD", \
  OUTDIVIDER_MUXA2 = "DIVA", OUTDIVIDER_MUXB2 = "DIVB", OUTDIVIDER_MUXC2 = "DIVC", OUTDIVIDER_MUXD2 = "DIVD", \
  PREDIVIDER_MUXA1 = 0, PREDIVIDER_MUXB1 = 0, PREDIVIDER_MUXC1 = 0, PREDIVIDER_MUXD1 = 0, \
  VCO_BYPASS_A0 = "DISABLED", VCO_BYPASS_B0 = "DISABLED", VCO_BYPASS_C0 = "DISABLED", \
  VCO_BYPASS_D0 = "DISABLED", FRACN_ENABLE = "DISABLED", FRACN_DIV = 0, PLL_USE_WB = "DISABLED", \
  PLL_LOCK_MODE = 0, PLL_LOCK_DELAY = 200, STDBY_ENABLE = "DISABLED", REFIN_RESET = "DISABLED", \
  SYNC_ENABLE = "DISABLED", INT_LOCK_STICKY = "ENABLED", DPHASE_SOURCE = "DISABLED", \
  PLLRST_ENA = "DISABLED", MRST_ENA = "DISABLED", DCRST_ENA = "DISABLED", DDRST_ENA = "DISABLED", \
  INTFB_WAKE = "DISABLED" \
) ( \
  input CLKI, CLKFB, PHASESEL1, PHASESEL0, PHASEDIR, PHASESTEP, PHASELOADREG, STDBY, PLLWAKESYNC, \
  input RST, ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3, \
  output CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, CLKINTFB, \
  input LOADREG, RESETM, RESETC, RESETD, PLLCLK, PLLRST, PLLSTB, PLLWE, \
  input PLLDATI7, PLLDATI6, PLLDATI5, PLLDATI4, PLLDATI3, PLLDATI2, PLLDATI1, PLLDATI0, \
  input PLLADDR4, PLLADDR3, PLLADDR2, PLLADDR1, PLLADDR0, \
  output PLLDATO7, PLLDATO6, PLLDATO5, PLLDATO4, PLLDATO3, PLLDATO2, PLLDATO1, PLLDATO0, PLLACK, DPHSRC \
); \
  localparam Path = `LCDSIM_LATTICE_FEEDS(CLKOP, "INT_OP") || FEEDBK_PATH == "INT_DIVA" ? 0 \
                  : `LCDSIM_LATTICE_FEEDS(CLKOS, "INT_OS") || FEEDBK_PATH == "INT_DIVB" ? 1 \
                  : `LCDSIM_LATTICE_FEEDS(CLKOS2, "INT_OS2") || FEEDBK_PATH == "INT_DIVC" ? 2 \
                  : `LCDSIM_LATTICE_FEEDS(CLKOS3, "INT_OS3") || FEEDBK_PATH == "INT_DIVD" ? 3 : 4; \
  localparam real Multiply = \
    CLKFB_DIV * (Path == 0 ? CLKOP_DIV : Path == 1 ? CLKOS_DIV : Path == 2 ? CLKOS2_DIV : CLKOS3_DIV); \
  localparam real Lead = Path == 0 ? `LCDSIM_LATTICE_DELAY(CLKOP) : Path == 1 ? `LCDSIM_LATTICE_DELAY(CLKOS) \
                       : Path == 2 ? `LCDSIM_LATTICE_DELAY(CLKOS2) : `LCDSIM_LATTICE_DELAY(CLKOS3); \
  localparam Largest = `LCDSIM_MAX(`LCDSIM_MAX(CLKOP_DIV, CLKOS_DIV), `LCDSIM_MAX(CLKOS2_DIV, CLKOS3_DIV)); \
  wire stop = (PLLRST_ENA == "ENABLED" && RST) || (MRST_ENA == "ENABLED" && RESETM) \
           || (STDBY_ENABLE == "ENABLED" && STDBY); \
  `LCDSIM_LATTICE_OUTPUT(CLKOP) `LCDSIM_LATTICE_OUTPUT(CLKOS) \
  `LCDSIM_LATTICE_OUTPUT(CLKOS2) `LCDSIM_LATTICE_OUTPUT(CLKOS3) \
  lcdsim_pll_lock #(CLKI_DIV * Largest / Multiply) lock(CLKI, stop, LOCK); \
  assign INTLOCK = LOCK, REFCLK = CLKI; \
  localparam Direct = {OUTDIVIDER_MUXA, OUTDIVIDER_MUXB, OUTDIVIDER_MUXC, OUTDIVIDER_MUXD} == "DIVADIVBDIVCDIVD" \
    && {OUTDIVIDER_MUXA2, OUTDIVIDER_MUXB2, OUTDIVIDER_MUXC2, OUTDIVIDER_MUXD2} == "DIVADIVBDIVCDIVD" \
    && PREDIVIDER_MUXA1 + PREDIVIDER_MUXB1 + PREDIVIDER_MUXC1 + PREDIVIDER_MUXD1 == 0 \
    && {VCO_BYPASS_A0, VCO_BYPASS_B0, VCO_BYPASS_C0, VCO_BYPASS_D0} == {4{"DISABLED"}}; \
  if (Path == 4 || !Direct) \
    $error("lcdsim's Lattice PLL has no user feedback, bypass or cascade; add a module of its name"); \
  if ({FRACN_ENABLE, PLL_USE_WB, DPHASE_SOURCE, DCRST_ENA, DDRST_ENA} != {5{"DISABLED"}} \
      || CLKOP_TRIM_DELAY != 0 || CLKOS_TRIM_DELAY != 0) \
    $error("lcdsim's Lattice PLL has fixed, whole dividers and no trim; add a module of its name"); \
endmodule
`LCDSIM_LATTICE_PLL(EHXPLLL, "DISABLED")
`LCDSIM_LATTICE_PLL(EHXPLLJ, "ENABLED")
