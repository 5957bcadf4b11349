// Intel (Altera): the library of parameterised modules, as the wizards use it.

`define LCDSIM_LPM_NOTES lpm_hint = "", lpm_type = "", intended_device_family = "", maximize_speed = 5

module lcdsim_pipeline #(parameter Width = 1, Stages = 0) (
  input clock, enable, clear, input [Width-1:0] in, output [Width-1:0] out
);
  if (Stages == 0) begin
    assign out = in;
  end else begin
    reg [Width*Stages-1:0] held = 0;
    always @(posedge clock or posedge clear)
      if (clear) held <= 0;
      else if (enable) held <= {held, in};
    assign out = held[Width*Stages-1-:Width];
  end
endmodule

module lpm_constant #(parameter lpm_width = 1, lpm_cvalue = 0, lpm_strength = "", `LCDSIM_LPM_NOTES) (
  output [lpm_width-1:0] result
);
  assign result = lpm_cvalue;
endmodule

module lpm_mux #(parameter lpm_width = 1, lpm_size = 2, lpm_widths = 1, lpm_pipeline = 0, `LCDSIM_LPM_NOTES) (
  input [lpm_size*lpm_width-1:0] data, input [lpm_widths-1:0] sel, input clock, aclr, input tri1 clken,
  output [lpm_width-1:0] result
);
  wire [lpm_width-1:0] chosen = data >> sel * lpm_width;
  lcdsim_pipeline #(lpm_width, lpm_pipeline) stages(clock, clken, aclr, chosen, result);
endmodule

module lpm_decode #(parameter lpm_width = 1, lpm_decodes = 2, lpm_pipeline = 0, `LCDSIM_LPM_NOTES) (
  input [lpm_width-1:0] data, input tri1 enable, input clock, aclr, input tri1 clken,
  output [lpm_decodes-1:0] eq
);
  wire [lpm_decodes-1:0] lines = enable << data;
  lcdsim_pipeline #(lpm_decodes, lpm_pipeline) stages(clock, clken, aclr, lines, eq);
endmodule

// Widens an operand by one bit, so that it can be taken as signed.
`define LCDSIM_LPM_SIGNED(VALUE, REPRESENTATION) \
  $signed({REPRESENTATION == "SIGNED" && VALUE[$bits(VALUE)-1], VALUE})

module lpm_compare #(
  parameter lpm_width = 1, lpm_representation = "UNSIGNED", lpm_pipeline = 0, `LCDSIM_LPM_NOTES
) (
  input [lpm_width-1:0] dataa, datab, input clock, aclr, input tri1 clken,
  output alb, aeb, agb, aleb, aneb, ageb
);
  wire less = `LCDSIM_LPM_SIGNED(dataa, lpm_representation) < `LCDSIM_LPM_SIGNED(datab, lpm_representation);
  wire same = dataa == datab;
  lcdsim_pipeline #(6, lpm_pipeline) stages(
    clock, clken, aclr, {less, same, !less && !same, less || same, !same, !less},
    {alb, aeb, agb, aleb, aneb, ageb});
endmodule

module lpm_mult #(
  parameter lpm_widtha = 1, lpm_widthb = 1, lpm_widthp = 2, lpm_widths = 1,
  lpm_representation = "UNSIGNED", lpm_pipeline = 0, `LCDSIM_LPM_NOTES
) (
  input [lpm_widtha-1:0] dataa, input [lpm_widthb-1:0] datab, input [lpm_widths-1:0] sum,
  input clock, aclr, sclr, input tri1 clken, output [lpm_widthp-1:0] result
);
  localparam Whole = `LCDSIM_MAX(lpm_widthp, `LCDSIM_MAX(lpm_widths, lpm_widtha + lpm_widthb));
  wire [Whole-1:0] product =
    `LCDSIM_LPM_SIGNED(dataa, lpm_representation) * `LCDSIM_LPM_SIGNED(datab, lpm_representation)
    + `LCDSIM_LPM_SIGNED(sum, lpm_representation);
  // A narrow result keeps the upper bits.
  lcdsim_pipeline #(lpm_widthp, lpm_pipeline) stages(clock, clken, aclr, product[Whole-1-:lpm_widthp], result);
endmodule

module lpm_divide #(
  parameter lpm_widthn = 1, lpm_widthd = 1, lpm_nrepresentation = "UNSIGNED",
  lpm_drepresentation = "UNSIGNED", lpm_pipeline = 0, `LCDSIM_LPM_NOTES
) (
  input [lpm_widthn-1:0] numer, input [lpm_widthd-1:0] denom, input clock, aclr, input tri1 clken,
  output [lpm_widthn-1:0] quotient, output [lpm_widthd-1:0] remain
);
  wire [lpm_widthn-1:0] whole = numer / denom;
  wire [lpm_widthd-1:0] rest = numer % denom;
  lcdsim_pipeline #(lpm_widthn + lpm_widthd, lpm_pipeline)
    stages(clock, clken, aclr, {whole, rest}, {quotient, remain});
  if (lpm_nrepresentation != "UNSIGNED" || lpm_drepresentation != "UNSIGNED")
    $error("lcdsim's lpm_divide is unsigned; add a module of its name");
endmodule

module lpm_counter #(
  parameter lpm_width = 1, lpm_modulus = 0, lpm_direction = "UNUSED", lpm_avalue = "UNUSED",
  lpm_svalue = "UNUSED", lpm_pvalue = "UNUSED", lpm_port_updown = "PORT_CONNECTIVITY", `LCDSIM_LPM_NOTES
) (
  input clock, input tri1 clk_en, input tri1 cnt_en, input tri1 updown, input tri1 cin,
  input aclr, aset, aload, sclr, sset, sload, input [lpm_width-1:0] data,
  output reg [lpm_width-1:0] q = 0, output cout, output [15:0] eq
);
  `LCDSIM_MILLIONTHS
  localparam [lpm_width-1:0] Last = lpm_modulus == 0 ? {lpm_width{1'b1}} : lpm_modulus - 1;
  // The wizard writes these two as texts.
  localparam [lpm_width-1:0] AtOnce = lpm_avalue == "UNUSED" ? {lpm_width{1'b1}} : millionths(lpm_avalue) / 1_000_000;
  localparam [lpm_width-1:0] OnClock = lpm_svalue == "UNUSED" ? {lpm_width{1'b1}} : millionths(lpm_svalue) / 1_000_000;
  wire up = lpm_direction == "UP" || (lpm_direction != "DOWN" && (lpm_port_updown == "PORT_UNUSED" || updown));
  wire at_end = q == (up ? Last : 0);
  wire forced = aclr || aset || aload;
  always @(posedge clock or posedge forced)
    if (forced) q <= aclr ? 0 : aset ? AtOnce : data;
    else if (clk_en) begin
      if (sclr) q <= 0;
      else if (sset) q <= OnClock;
      else if (sload) q <= data;
      else if (cnt_en && cin) q <= up ? (at_end ? 0 : q + 1) : (at_end ? Last : q - 1);
    end
  assign cout = at_end && cin, eq = 16'd1 << q;
  if (lpm_pvalue != "UNUSED" || AtOnce != {lpm_width{1'b1}} && lpm_avalue[7:4] != 3
      || OnClock != {lpm_width{1'b1}} && lpm_svalue[7:4] != 3)
    $error("lcdsim's lpm_counter powers up as 0, and takes its values as texts; add a module of its name");
endmodule
