// Intel (Altera): PLLs and buffers. Behaviour only, with no delays.

module GLOBAL (input in, output out);
  assign out = in;
endmodule

module TRI (input in, oe, output out);
  assign out = oe ? in : 1'bz;
endmodule

module ALT_IOBUF (input i, oe, output o, inout io);
  assign io = oe ? i : 1'bz;
  assign o = io;
endmodule

// The parameters that set the counters directly, such as m and c0_high, are not declared, and so
// are refused.
`define LCDSIM_ALTPLL_PARAMETERS(C) \
  C``_multiply_by = 1, C``_divide_by = 1, C``_duty_cycle = 50, C``_phase_shift = "0", \
  C``_time_delay = "0", C``_use_even_counter_mode = "", C``_use_even_counter_value = "", port_``C = ""
`define LCDSIM_ALTPLL_PERIOD(C) (port_``C == "PORT_UNUSED" ? 0.0 : 1.0 * C``_divide_by / C``_multiply_by)
`define LCDSIM_ALTPLL_OUTPUT(C, PINS, N) \
  if (port_``C != "PORT_UNUSED" && N < $bits(PINS)) begin \
    localparam real Late = (millionths(C``_phase_shift) + millionths(C``_time_delay)) / 1e6; \
    lcdsim_pll_output #( \
      C``_multiply_by, C``_divide_by, \
      Late == 0 ? 0 : 360 * Late / (inclk0_input_frequency * `LCDSIM_ALTPLL_PERIOD(C)), C``_duty_cycle / 100.0 \
    ) out(inclk[0], stop || (N < $bits(PINS``ena) && !PINS``ena[N % $bits(PINS``ena)]), PINS[N]); \
    if (Late != 0 && inclk0_input_frequency == 0) $error("altpll's phase shift needs inclk0_input_frequency"); \
  end

module altpll #(
  parameter width_clock = 6, inclk0_input_frequency = 0, primary_clock = "inclk0", spread_frequency = 0,
  `LCDSIM_ALTPLL_PARAMETERS(clk0), `LCDSIM_ALTPLL_PARAMETERS(clk1), `LCDSIM_ALTPLL_PARAMETERS(clk2),
  `LCDSIM_ALTPLL_PARAMETERS(clk3), `LCDSIM_ALTPLL_PARAMETERS(clk4), `LCDSIM_ALTPLL_PARAMETERS(clk5),
  `LCDSIM_ALTPLL_PARAMETERS(clk6), `LCDSIM_ALTPLL_PARAMETERS(clk7), `LCDSIM_ALTPLL_PARAMETERS(clk8),
  `LCDSIM_ALTPLL_PARAMETERS(clk9), `LCDSIM_ALTPLL_PARAMETERS(extclk0),
  `LCDSIM_ALTPLL_PARAMETERS(extclk1), `LCDSIM_ALTPLL_PARAMETERS(extclk2),
  `LCDSIM_ALTPLL_PARAMETERS(extclk3),
  bandwidth = "", bandwidth_type = "", compensate_clock = "", gate_lock_signal = "",
  gate_lock_counter = "", inclk1_input_frequency = "", intended_device_family = "",
  invalid_lock_multiplier = "", valid_lock_multiplier = "", lock_high = "", lock_low = "",
  lock_window_ui = "", lpm_hint = "", lpm_type = "", operation_mode = "", pll_type = "",
  qualify_conf_done = "", self_reset_on_loss_lock = "", self_reset_on_gated_loss_lock = "",
  using_fbmimicbidir_port = "", scan_chain = "", scan_chain_mif_file = "", switch_over_type = "",
  switch_over_on_lossclk = "", switch_over_on_gated_lock = "", enable_switch_over_counter = "",
  switch_over_counter = "", feedback_source = "", width_phasecounterselect = "",
  sim_gate_lock_device_behavior = "", simulation_type = "", skip_vco = "", source_is_pll = "",
  down_spread = "", vco_min = "", vco_max = "", vco_center = "", pfd_min = "", pfd_max = "",
  vco_frequency_control = "", vco_phase_shift_step = "", charge_pump_current = "",
  charge_pump_current_bits = "", loop_filter_r = "", loop_filter_c = "", loop_filter_r_bits = "",
  loop_filter_c_bits = "", port_activeclock = "", port_areset = "", port_clkbad = "",
  port_clkbad0 = "", port_clkbad1 = "", port_clkena = "", port_clkloss = "", port_clkswitch = "",
  port_configupdate = "", port_enable0 = "", port_enable1 = "", port_extclk = "",
  port_extclkena = "", port_fbin = "", port_fbout = "", port_inclk0 = "", port_inclk1 = "",
  port_locked = "", port_pfdena = "", port_phasecounterselect = "", port_phasedone = "",
  port_phasestep = "", port_phaseupdown = "", port_pllena = "", port_scanaclr = "",
  port_scanclk = "", port_scanclkena = "", port_scandata = "", port_scandataout = "",
  port_scandone = "", port_scanread = "", port_scanwrite = "", port_sclkout0 = "",
  port_sclkout1 = "", port_vcooverrange = "", port_vcounderrange = "", port_clkena0 = "",
  port_clkena1 = "", port_clkena2 = "", port_clkena3 = "", port_clkena4 = "", port_clkena5 = "",
  port_extclkena0 = "", port_extclkena1 = "", port_extclkena2 = "", port_extclkena3 = ""
) (
  input [1:0] inclk, input areset, output [width_clock-1:0] clk, output locked,
  input tri1 [5:0] clkena, input tri1 [3:0] extclkena, input [3:0] phasecounterselect,
  output [3:0] extclk, output [1:0] clkbad, input clkswitch, configupdate, fbin, pfdena, phasestep,
  input phaseupdown, input tri1 pllena, input scanaclr, scanclk,
  input scanclkena, scandata, scanread, scanwrite,
  output activeclock, clkloss, enable0, enable1, fbmimicbidir, fbout, fref, icdrclk, phasedone,
  output scandataout, scandone, sclkout0, sclkout1, vcooverrange, vcounderrange
);
  `LCDSIM_MILLIONTHS
  wire stop = areset || !pllena;
  `LCDSIM_ALTPLL_OUTPUT(clk0, clk, 0) `LCDSIM_ALTPLL_OUTPUT(clk1, clk, 1)
  `LCDSIM_ALTPLL_OUTPUT(clk2, clk, 2) `LCDSIM_ALTPLL_OUTPUT(clk3, clk, 3)
  `LCDSIM_ALTPLL_OUTPUT(clk4, clk, 4) `LCDSIM_ALTPLL_OUTPUT(clk5, clk, 5)
  `LCDSIM_ALTPLL_OUTPUT(extclk0, extclk, 0)
  lcdsim_pll_lock #(
    `LCDSIM_ALTPLL_PERIOD(clk0) + `LCDSIM_ALTPLL_PERIOD(clk1) + `LCDSIM_ALTPLL_PERIOD(clk2)
    + `LCDSIM_ALTPLL_PERIOD(clk3) + `LCDSIM_ALTPLL_PERIOD(clk4) + `LCDSIM_ALTPLL_PERIOD(clk5)
  ) lock(inclk[0], stop, locked);
  `define LCDSIM_USED(PORT) (port_``PORT == "PORT_USED")
  if (`LCDSIM_USED(clk6) || `LCDSIM_USED(clk7) || `LCDSIM_USED(clk8) || `LCDSIM_USED(clk9)
      || `LCDSIM_USED(extclk1) || `LCDSIM_USED(extclk2) || `LCDSIM_USED(extclk3))
    $error("lcdsim's altpll has six outputs and one external one; add a module of its name");
  if (`LCDSIM_USED(clkswitch) || `LCDSIM_USED(scandata) || `LCDSIM_USED(phasestep)
      || (primary_clock != "inclk0" && primary_clock != "INCLK0") || spread_frequency != 0)
    $error("lcdsim's altpll has one input and fixed settings; add a module of its name");
endmodule

`define LCDSIM_ALTERA_PLL_PARAMETERS(N) \
  output_clock_frequency``N = "0 MHz", phase_shift``N = "0 ps", duty_cycle``N = 50
`define LCDSIM_ALTERA_PLL_OUTPUT(N) \
  if (N < number_of_clocks) \
    lcdsim_pll_output #( \
      millionths(output_clock_frequency``N), Reference, \
      360e-18 * millionths(phase_shift``N) * millionths(output_clock_frequency``N), duty_cycle``N / 100.0 \
    ) out``N(refclk, rst, outclk[N]);
`define LCDSIM_ALTERA_PLL_PERIOD(N) \
  (N < number_of_clocks ? 1.0 * Reference / millionths(output_clock_frequency``N) : 0.0)

module altera_pll #(
  parameter reference_clock_frequency = "0 MHz", number_of_clocks = 1, operation_mode = "",
  fractional_vco_multiplier = "false", pll_type = "", pll_subtype = "",
  `LCDSIM_ALTERA_PLL_PARAMETERS(0), `LCDSIM_ALTERA_PLL_PARAMETERS(1),
  `LCDSIM_ALTERA_PLL_PARAMETERS(2), `LCDSIM_ALTERA_PLL_PARAMETERS(3),
  `LCDSIM_ALTERA_PLL_PARAMETERS(4), `LCDSIM_ALTERA_PLL_PARAMETERS(5),
  `LCDSIM_ALTERA_PLL_PARAMETERS(6), `LCDSIM_ALTERA_PLL_PARAMETERS(7),
  `LCDSIM_ALTERA_PLL_PARAMETERS(8), `LCDSIM_ALTERA_PLL_PARAMETERS(9),
  `LCDSIM_ALTERA_PLL_PARAMETERS(10), `LCDSIM_ALTERA_PLL_PARAMETERS(11),
  `LCDSIM_ALTERA_PLL_PARAMETERS(12), `LCDSIM_ALTERA_PLL_PARAMETERS(13),
  `LCDSIM_ALTERA_PLL_PARAMETERS(14), `LCDSIM_ALTERA_PLL_PARAMETERS(15),
  `LCDSIM_ALTERA_PLL_PARAMETERS(16), `LCDSIM_ALTERA_PLL_PARAMETERS(17)
) (input refclk, rst, fbclk, output [number_of_clocks-1:0] outclk, output fboutclk, locked);
  `LCDSIM_MILLIONTHS
  localparam longint Reference = millionths(reference_clock_frequency);
  `LCDSIM_ALTERA_PLL_OUTPUT(0) `LCDSIM_ALTERA_PLL_OUTPUT(1) `LCDSIM_ALTERA_PLL_OUTPUT(2)
  `LCDSIM_ALTERA_PLL_OUTPUT(3) `LCDSIM_ALTERA_PLL_OUTPUT(4) `LCDSIM_ALTERA_PLL_OUTPUT(5)
  lcdsim_pll_lock #(
    `LCDSIM_ALTERA_PLL_PERIOD(0) + `LCDSIM_ALTERA_PLL_PERIOD(1) + `LCDSIM_ALTERA_PLL_PERIOD(2)
    + `LCDSIM_ALTERA_PLL_PERIOD(3) + `LCDSIM_ALTERA_PLL_PERIOD(4) + `LCDSIM_ALTERA_PLL_PERIOD(5)
  ) lock(refclk, rst, locked);
  if (number_of_clocks > 6) $error("lcdsim's altera_pll has six outputs; add a module of its name");
endmodule
