// Intel (Altera): PLLs and buffers. Behaviour only, with no delays; PLL phase shifts are ignored.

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

`define LCDSIM_ALTPLL_PARAMETERS(N) \
  clk``N``_multiply_by = 1, clk``N``_divide_by = 1, clk``N``_duty_cycle = 50, clk``N``_phase_shift = "0"
`define LCDSIM_ALTPLL_OUTPUT(N) \
  if (port_clk``N != "PORT_UNUSED") \
    lcdsim_pll #(clk``N``_multiply_by, clk``N``_divide_by) out``N(inclk[0], areset, clk[N], );

module altpll #(
  parameter width_clock = 6,
  `LCDSIM_ALTPLL_PARAMETERS(0), `LCDSIM_ALTPLL_PARAMETERS(1), `LCDSIM_ALTPLL_PARAMETERS(2),
  `LCDSIM_ALTPLL_PARAMETERS(3), `LCDSIM_ALTPLL_PARAMETERS(4),
  bandwidth_type = "", compensate_clock = "", gate_lock_signal = "", gate_lock_counter = "",
  inclk0_input_frequency = "", inclk1_input_frequency = "", intended_device_family = "",
  invalid_lock_multiplier = "", valid_lock_multiplier = "", lpm_hint = "", lpm_type = "",
  operation_mode = "", pll_type = "", self_reset_on_loss_lock = "", using_fbmimicbidir_port = "",
  spread_frequency = "", port_activeclock = "", port_areset = "", port_clkbad = "",
  port_clkena = "", port_clkloss = "", port_clkswitch = "", port_configupdate = "",
  port_enable0 = "", port_enable1 = "", port_extclk = "", port_extclkena = "", port_fbin = "",
  port_inclk0 = "", port_inclk1 = "", port_locked = "", port_pfdena = "",
  port_phasecounterselect = "", port_phasedone = "", port_phasestep = "", port_phaseupdown = "",
  port_pllena = "", port_scanaclr = "", port_scanclk = "", port_scanclkena = "", port_scandata = "",
  port_scandataout = "", port_scandone = "", port_scanread = "", port_scanwrite = "",
  port_sclkout0 = "", port_sclkout1 = "", port_fbout = "", port_vcooverrange = "",
  port_vcounderrange = "", port_clk0 = "", port_clk1 = "", port_clk2 = "", port_clk3 = "",
  port_clk4 = "", port_clk5 = "", port_clk6 = "", port_clk7 = "", port_clk8 = "", port_clk9 = "",
  port_clkena0 = "", port_clkena1 = "", port_clkena2 = "", port_clkena3 = "", port_clkena4 = "",
  port_clkena5 = "", port_extclk0 = "", port_extclk1 = "", port_extclk2 = "", port_extclk3 = "",
  port_extclkena0 = "", port_extclkena1 = "", port_extclkena2 = "", port_extclkena3 = ""
) (
  input [1:0] inclk, input areset, output [width_clock-1:0] clk, output locked,
  input [5:0] clkena, input [3:0] extclkena, phasecounterselect, output [3:0] extclk, output [1:0] clkbad,
  input clkswitch, configupdate, fbin, pfdena, phasestep, phaseupdown, pllena, scanaclr, scanclk,
  input scanclkena, scandata, scanread, scanwrite,
  output activeclock, clkloss, enable0, enable1, fbmimicbidir, fbout, fref, icdrclk, phasedone,
  output scandataout, scandone, sclkout0, sclkout1, vcooverrange, vcounderrange
);
  lcdsim_pll #(clk0_multiply_by, clk0_divide_by) out0(inclk[0], areset, clk[0], locked);
  `LCDSIM_ALTPLL_OUTPUT(1) `LCDSIM_ALTPLL_OUTPUT(2) `LCDSIM_ALTPLL_OUTPUT(3) `LCDSIM_ALTPLL_OUTPUT(4)
endmodule

`define LCDSIM_ALTERA_PLL_PARAMETERS(N) \
  output_clock_frequency``N = "0 MHz", phase_shift``N = "0 ps", duty_cycle``N = 50
`define LCDSIM_ALTERA_PLL_OUTPUT(N) \
  if (N < number_of_clocks) \
    lcdsim_pll #(hertz(output_clock_frequency``N), Reference) out``N(refclk, rst, outclk[N], locks[N]);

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
  // Reads the likes of "12.500000 MHz".
  function automatic longint hertz(input [255:0] text);
    longint unit = 1_000_000;
    reg fraction = 0;
    hertz = 0;
    for (int at = 248; at >= 0; at -= 8) begin
      if (text[at+:8] == ".") fraction = 1;
      if (text[at+:8] >= "0" && text[at+:8] <= "9") begin
        if (fraction) unit /= 10;
        hertz = (fraction ? hertz : hertz * 10) + text[at+:4] * unit;
      end
    end
  endfunction
  localparam longint Reference = hertz(reference_clock_frequency);
  wire [5:0] locks;
  `LCDSIM_ALTERA_PLL_OUTPUT(0) `LCDSIM_ALTERA_PLL_OUTPUT(1) `LCDSIM_ALTERA_PLL_OUTPUT(2)
  `LCDSIM_ALTERA_PLL_OUTPUT(3) `LCDSIM_ALTERA_PLL_OUTPUT(4) `LCDSIM_ALTERA_PLL_OUTPUT(5)
  assign locked = locks[0];
  if (number_of_clocks > 6) $error("lcdsim's altera_pll has six outputs; add a module of its name");
endmodule
