// Lattice iCE40: clocks, I/O and the LED driver. Behaviour only, with no delays.

module SB_HFOSC #(parameter CLKHF_DIV = "0b00", TRIM_EN = "0b0") (
  input CLKHFPU, CLKHFEN, output CLKHF,
  input TRIM0, TRIM1, TRIM2, TRIM3, TRIM4, TRIM5, TRIM6, TRIM7, TRIM8, TRIM9
);
  localparam Shift = CLKHF_DIV == "0b11" ? 3 : CLKHF_DIV == "0b10" ? 2 : CLKHF_DIV == "0b01" ? 1 : 0;
  wire clock;
  lcdsim_oscillator #(48_000_000 >> Shift) oscillator(clock);
  assign CLKHF = clock && CLKHFPU && CLKHFEN;
endmodule

module SB_LFOSC (input CLKLFPU, CLKLFEN, output CLKLF);
  wire clock;
  lcdsim_oscillator #(10_000) oscillator(clock);
  assign CLKLF = clock && CLKLFPU && CLKLFEN;
endmodule

// One output of the PLL. Outside the simple feedback path, DIVQ is inside the loop.
module lcdsim_ice40_pll #(parameter Path = "SIMPLE", R = 0, F = 0, Q = 0, Select = "GENCLK") (
  input reference, bypass, resetb, output out, locked
);
  localparam Divide = (R + 1) * (Path == "SIMPLE" ? 1 << Q : 1) * (Select == "GENCLK_HALF" ? 2 : 1);
  wire clock;
  lcdsim_pll_output #(F + 1, Divide, Select == "SHIFTREG_90deg" ? 90 : 0) pll(reference, !resetb, clock);
  lcdsim_pll_lock #(2.0 * Divide / (F + 1)) lock(reference, !resetb, locked);
  assign out = bypass ? reference : clock;
  if (Path == "PHASE_AND_DELAY" && (Select == "GENCLK" || Select == "GENCLK_HALF") || Path == "EXTERNAL")
    $error("lcdsim's iCE40 PLL has no such feedback path; add a file with a module of its name");
endmodule

`define LCDSIM_ICE40_PLL_PARAMETERS \
  parameter FEEDBACK_PATH = "SIMPLE", DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0, \
  DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED", \
  FDA_FEEDBACK = 0, FDA_RELATIVE = 0, SHIFTREG_DIV_MODE = 0, TEST_MODE = 0, EXTERNAL_DIVIDE_FACTOR = 1
`define LCDSIM_ICE40_PLL_PORTS \
  input EXTFEEDBACK, input [7:0] DYNAMICDELAY, output LOCK, \
  input BYPASS, input RESETB, input LATCHINPUTVALUE, output SDO, input SDI, input SCLK
`define LCDSIM_ICE40_PLL_CHECK \
  if (FDA_FEEDBACK != 0 || FDA_RELATIVE != 0 || DELAY_ADJUSTMENT_MODE_FEEDBACK != "FIXED" \
      || DELAY_ADJUSTMENT_MODE_RELATIVE != "FIXED") \
    $error("lcdsim's iCE40 PLL has no fine delay; add a file with a module of its name");

module SB_PLL40_CORE #(`LCDSIM_ICE40_PLL_PARAMETERS, PLLOUT_SELECT = "GENCLK", ENABLE_ICEGATE = 0) (
  input REFERENCECLK, output PLLOUTCORE, PLLOUTGLOBAL, `LCDSIM_ICE40_PLL_PORTS
);
  lcdsim_ice40_pll #(FEEDBACK_PATH, DIVR, DIVF, DIVQ, PLLOUT_SELECT)
    pll(REFERENCECLK, BYPASS, RESETB, PLLOUTCORE, LOCK);
  assign PLLOUTGLOBAL = PLLOUTCORE;
  `LCDSIM_ICE40_PLL_CHECK
endmodule

module SB_PLL40_PAD #(`LCDSIM_ICE40_PLL_PARAMETERS, PLLOUT_SELECT = "GENCLK", ENABLE_ICEGATE = 0) (
  input PACKAGEPIN, output PLLOUTCORE, PLLOUTGLOBAL, `LCDSIM_ICE40_PLL_PORTS
);
  lcdsim_ice40_pll #(FEEDBACK_PATH, DIVR, DIVF, DIVQ, PLLOUT_SELECT)
    pll(PACKAGEPIN, BYPASS, RESETB, PLLOUTCORE, LOCK);
  assign PLLOUTGLOBAL = PLLOUTCORE;
  `LCDSIM_ICE40_PLL_CHECK
endmodule

`define LCDSIM_ICE40_TWO_OUTPUTS \
  PLLOUT_SELECT_PORTA = "GENCLK", PLLOUT_SELECT_PORTB = "GENCLK", \
  ENABLE_ICEGATE_PORTA = 0, ENABLE_ICEGATE_PORTB = 0

module SB_PLL40_2_PAD #(`LCDSIM_ICE40_PLL_PARAMETERS, `LCDSIM_ICE40_TWO_OUTPUTS) (
  input PACKAGEPIN, output PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
  `LCDSIM_ICE40_PLL_PORTS
);
  lcdsim_ice40_pll #(FEEDBACK_PATH, DIVR, DIVF, DIVQ, PLLOUT_SELECT_PORTB)
    b(PACKAGEPIN, BYPASS, RESETB, PLLOUTCOREB, LOCK);
  assign PLLOUTCOREA = PACKAGEPIN, PLLOUTGLOBALA = PACKAGEPIN, PLLOUTGLOBALB = PLLOUTCOREB;
  `LCDSIM_ICE40_PLL_CHECK
endmodule

module SB_PLL40_2F_CORE #(`LCDSIM_ICE40_PLL_PARAMETERS, `LCDSIM_ICE40_TWO_OUTPUTS) (
  input REFERENCECLK, output PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
  `LCDSIM_ICE40_PLL_PORTS
);
  lcdsim_ice40_pll #(FEEDBACK_PATH, DIVR, DIVF, DIVQ, PLLOUT_SELECT_PORTA)
    a(REFERENCECLK, BYPASS, RESETB, PLLOUTCOREA, LOCK);
  lcdsim_ice40_pll #(FEEDBACK_PATH, DIVR, DIVF, DIVQ, PLLOUT_SELECT_PORTB)
    b(REFERENCECLK, BYPASS, RESETB, PLLOUTCOREB, );
  assign PLLOUTGLOBALA = PLLOUTCOREA, PLLOUTGLOBALB = PLLOUTCOREB;
  `LCDSIM_ICE40_PLL_CHECK
endmodule

module SB_PLL40_2F_PAD #(`LCDSIM_ICE40_PLL_PARAMETERS, `LCDSIM_ICE40_TWO_OUTPUTS) (
  input PACKAGEPIN, output PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
  `LCDSIM_ICE40_PLL_PORTS
);
  SB_PLL40_2F_CORE #(
    .FEEDBACK_PATH(FEEDBACK_PATH), .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ),
    .PLLOUT_SELECT_PORTA(PLLOUT_SELECT_PORTA), .PLLOUT_SELECT_PORTB(PLLOUT_SELECT_PORTB)
  ) core(.REFERENCECLK(PACKAGEPIN), .*);
  `LCDSIM_ICE40_PLL_CHECK
endmodule

module SB_GB (input USER_SIGNAL_TO_GLOBAL_BUFFER, output GLOBAL_BUFFER_OUTPUT);
  assign GLOBAL_BUFFER_OUTPUT = USER_SIGNAL_TO_GLOBAL_BUFFER;
endmodule

// PIN_TYPE: bits 5..4 choose the enable, 3..2 the output and 1..0 the input.
module SB_IO #(
  parameter [5:0] PIN_TYPE = 0, parameter PULLUP = 0, NEG_TRIGGER = 0, IO_STANDARD = "SB_LVCMOS"
) (
  inout PACKAGE_PIN, input LATCH_INPUT_VALUE, input tri1 CLOCK_ENABLE,
  input INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1, output D_IN_0, D_IN_1
);
  reg in_first, in_second, in_held, out_first, out_second, enable_q;
  wire in_clock = INPUT_CLK ^ NEG_TRIGGER[0], out_clock = OUTPUT_CLK ^ NEG_TRIGGER[0];
  if (!PIN_TYPE[0]) begin
    always @(posedge in_clock) if (CLOCK_ENABLE) in_first <= PACKAGE_PIN;
    always @(negedge in_clock) if (CLOCK_ENABLE) in_second <= PACKAGE_PIN;
  end
  wire in = PIN_TYPE[0] ? PACKAGE_PIN : in_first;
  if (PIN_TYPE[1]) always_latch if (!LATCH_INPUT_VALUE) in_held = in;
  assign D_IN_0 = PIN_TYPE[1] ? in_held : in, D_IN_1 = in_second;

  if (PIN_TYPE[5:4] != 0) begin
    if (PIN_TYPE[3:2] != 2 || PIN_TYPE[5:4] == 3) begin
      always @(posedge out_clock) if (CLOCK_ENABLE) {out_first, enable_q} <= {D_OUT_0, OUTPUT_ENABLE};
      always @(negedge out_clock) if (CLOCK_ENABLE) out_second <= D_OUT_1;
    end
    wire enable = PIN_TYPE[5:4] == 1 || (PIN_TYPE[4] ? enable_q : OUTPUT_ENABLE);
    wire out = PIN_TYPE[3:2] == 2 ? D_OUT_0
             : PIN_TYPE[3:2] == 0 && !out_clock ? out_second : out_first ^ PIN_TYPE[3];
    assign PACKAGE_PIN = enable ? out : 1'bz;
  end
endmodule

module SB_GB_IO #(
  parameter [5:0] PIN_TYPE = 0, parameter PULLUP = 0, NEG_TRIGGER = 0, IO_STANDARD = "SB_LVCMOS"
) (
  inout PACKAGE_PIN, output GLOBAL_BUFFER_OUTPUT, input LATCH_INPUT_VALUE, input tri1 CLOCK_ENABLE,
  input INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1, output D_IN_0, D_IN_1
);
  SB_IO #(PIN_TYPE, PULLUP, NEG_TRIGGER) io(.*);
  assign GLOBAL_BUFFER_OUTPUT = PACKAGE_PIN;
endmodule

module SB_RGBA_DRV #(
  parameter CURRENT_MODE = "0b0", RGB0_CURRENT = "0b0", RGB1_CURRENT = "0b0", RGB2_CURRENT = "0b0"
) (input CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM, output RGB0, RGB1, RGB2);
  assign {RGB0, RGB1, RGB2} = CURREN && RGBLEDEN ? ~{RGB0PWM, RGB1PWM, RGB2PWM} : 3'b111;
endmodule
