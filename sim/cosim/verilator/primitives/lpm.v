// Intel: the arithmetic, gates and registers of the library of parameterised modules.

`define LCDSIM_LPM lpm_type = "", lpm_hint = "UNUSED"

// A value may be a number, decimal digits in quotes, or "UNUSED".
`define LCDSIM_LPM_VALUE \
  function automatic [lpm_width-1:0] value_of(input [255:0] given, input integer bits, \
                                              input [lpm_width-1:0] unused); \
    integer at; \
    begin \
      value_of = 0; \
      for (at = 31; at >= 0; at = at - 1) \
        if (given[8 * at +: 8] != 0) value_of = 10 * value_of + given[8 * at +: 4]; \
      if (bits % 8 != 0 || given[bits - 8 +: 4] > 9 || given[bits - 4 +: 4] != 3) value_of = given; \
      if (given == "UNUSED") value_of = unused; \
    end \
  endfunction

// Whether a hint has these eight characters in it.
`define LCDSIM_LPM_HINT \
  function automatic hinted(input [1023:0] hint, input [63:0] text); \
    integer at; \
    begin \
      hinted = 1'b0; \
      for (at = 0; at < 100; at = at + 1) if (hint[8 * at +: 64] == text) hinted = 1'b1; \
    end \
  endfunction

module lcdsim_lpm_pipeline #(parameter Width = 1, Depth = 0) (
  input clock, clken, aclr, input [Width-1:0] in, output [Width-1:0] out
);
  if (Depth == 0) begin : direct
    assign out = in;
  end else begin : delayed
    reg [Depth*Width-1:0] stages = 0;
    always @(posedge clock or posedge aclr)
      if (aclr) stages <= 0;
      else if (clken) stages <= {stages, in};
    assign out = stages[(Depth-1)*Width +: Width];
  end
endmodule

module lpm_constant #(parameter lpm_width = 1, lpm_cvalue = 0, lpm_strength = "", `LCDSIM_LPM) (
  output [lpm_width-1:0] result
);
  assign result = lpm_cvalue;
endmodule

module lpm_counter #(parameter
  lpm_width = 1, lpm_modulus = 0, lpm_direction = "UNUSED", lpm_port_updown = "PORT_CONNECTIVITY",
  lpm_avalue = "UNUSED", lpm_svalue = "UNUSED", lpm_pvalue = "UNUSED", `LCDSIM_LPM
) (
  input clock, aclr, aset, aload, sclr, sset, sload, input tri1 clk_en, cnt_en, updown, cin,
  input [lpm_width-1:0] data, output [lpm_width-1:0] q, output cout, output [15:0] eq
);
  `LCDSIM_LPM_VALUE
  localparam [lpm_width-1:0] Last = lpm_modulus - 1;
  localparam [lpm_width-1:0] Preset = value_of(lpm_avalue, $bits(lpm_avalue), -1);
  localparam [lpm_width-1:0] Set = value_of(lpm_svalue, $bits(lpm_svalue), -1);
  localparam [lpm_width-1:0] First = value_of(lpm_pvalue, $bits(lpm_pvalue), 0);
  localparam Steered = lpm_port_updown == "PORT_USED" ||
      (lpm_port_updown != "PORT_UNUSED" && lpm_direction != "UP" && lpm_direction != "DOWN");
  wire up = Steered ? updown : lpm_direction != "DOWN";
  reg [lpm_width-1:0] count = First;
  always @(posedge clock or posedge aclr or posedge aset or posedge aload)
    if (aclr) count <= 0;
    else if (aset) count <= Preset;
    else if (aload) count <= data;
    else if (clk_en) begin
      if (sclr) count <= 0;
      else if (sset) count <= Set;
      else if (sload) count <= data;
      else if (cnt_en && cin && up) count <= count == Last ? 1'b0 : count + 1'b1;
      else if (cnt_en && cin) count <= count == 0 ? Last : count - 1'b1;
    end
  assign q = count;
  assign cout = cin && count == (up ? Last : 1'b0);
  assign eq = 16'd1 << count;
endmodule

module lpm_add_sub #(parameter
  lpm_width = 1, lpm_direction = "UNUSED", lpm_representation = "SIGNED", lpm_pipeline = 0,
  `LCDSIM_LPM
) (
  input [lpm_width-1:0] dataa, datab, input cin, clock, aclr, input tri1 add_sub, clken,
  output [lpm_width-1:0] result, output cout, overflow
);
  wire adds = lpm_direction == "ADD" || (lpm_direction != "SUB" && add_sub);
  wire [lpm_width-1:0] addend = adds ? datab : ~datab;
  // A cin that is left open is low for adding, and high for subtracting.
  `LCDSIM_LPM_HINT
  localparam Unused = hinted(lpm_hint, "_USED=NO"), Used = hinted(lpm_hint, "USED=YES");
  wire carry = Unused ? !adds : cin;
  if (lpm_direction == "SUB") pullup (cin);
  else if (lpm_direction != "ADD" && !Unused && !Used)
    $error("lcdsim's lpm_add_sub needs an lpm_direction, or CIN_USED=YES or NO in its lpm_hint");
  wire [lpm_width:0] sum = dataa + addend + carry;
  wire wrong_sign = dataa[lpm_width-1] == addend[lpm_width-1] && dataa[lpm_width-1] != sum[lpm_width-1];
  wire overflows = lpm_representation == "SIGNED" ? wrong_sign : sum[lpm_width] == adds;
  lcdsim_lpm_pipeline #(lpm_width + 2, lpm_pipeline)
    pipeline(clock, clken, aclr, {overflows, sum}, {overflow, cout, result});
endmodule

module lpm_compare #(parameter
  lpm_width = 1, lpm_representation = "UNSIGNED", lpm_pipeline = 0, `LCDSIM_LPM
) (
  input [lpm_width-1:0] dataa, datab, input clock, aclr, input tri1 clken,
  output alb, aeb, agb, aleb, aneb, ageb
);
  wire less = lpm_representation == "SIGNED" ? $signed(dataa) < $signed(datab) : dataa < datab;
  wire same = dataa == datab;
  lcdsim_lpm_pipeline #(6, lpm_pipeline) pipeline(clock, clken, aclr,
    {less, same, !less && !same, less || same, !same, !less}, {alb, aeb, agb, aleb, aneb, ageb});
endmodule

// A result that is too narrow holds the product's most significant bits.
module lpm_mult #(parameter
  lpm_widtha = 1, lpm_widthb = 1, lpm_widths = 1, lpm_widthp = 1, lpm_representation = "UNSIGNED",
  lpm_pipeline = 0, `LCDSIM_LPM
) (
  input [lpm_widtha-1:0] dataa, input [lpm_widthb-1:0] datab, input [lpm_widths-1:0] sum,
  input clock, aclr, input tri1 clken, output [lpm_widthp-1:0] result
);
  localparam Product = lpm_widtha + lpm_widthb > lpm_widths ? lpm_widtha + lpm_widthb : lpm_widths;
  localparam Whole = Product > lpm_widthp ? Product : lpm_widthp;
  wire [Whole-1:0] as_signed = $signed(dataa) * $signed(datab) + $signed(sum);
  wire [Whole-1:0] as_unsigned = dataa * datab + sum;
  wire [Whole-1:0] whole = lpm_representation == "SIGNED" ? as_signed : as_unsigned;
  lcdsim_lpm_pipeline #(lpm_widthp, lpm_pipeline)
    pipeline(clock, clken, aclr, whole[Whole-1 -: lpm_widthp], result);
endmodule

// The remainder is never negative, unless the hint says that it may be.
module lpm_divide #(parameter
  lpm_widthn = 1, lpm_widthd = 1, lpm_nrepresentation = "UNSIGNED",
  lpm_drepresentation = "UNSIGNED", lpm_pipeline = 0, `LCDSIM_LPM
) (
  input [lpm_widthn-1:0] numer, input [lpm_widthd-1:0] denom, input clock, aclr, input tri1 clken,
  output [lpm_widthn-1:0] quotient, output [lpm_widthd-1:0] remain
);
  `LCDSIM_LPM_HINT
  localparam Truncates = hinted(lpm_hint, "VE=FALSE");  // LPM_REMAINDERPOSITIVE
  localparam Width = (lpm_widthn > lpm_widthd ? lpm_widthn : lpm_widthd) + 2;
  wire signed [Width-1:0] n = $signed({lpm_nrepresentation == "SIGNED" && numer[lpm_widthn-1], numer});
  wire signed [Width-1:0] d = $signed({lpm_drepresentation == "SIGNED" && denom[lpm_widthd-1], denom});
  wire signed [Width-1:0] step = n % d >= 0 || Truncates ? 0 : d < 0 ? 1 : -1;
  wire signed [Width-1:0] q = n / d + step;
  wire signed [Width-1:0] r = n - q * d;
  lcdsim_lpm_pipeline #(lpm_widthn + lpm_widthd, lpm_pipeline)
    pipeline(clock, clken, aclr, {q[lpm_widthn-1:0], r[lpm_widthd-1:0]}, {quotient, remain});
endmodule

module lpm_mux #(parameter
  lpm_width = 1, lpm_size = 2, lpm_widths = 1, lpm_pipeline = 0, `LCDSIM_LPM
) (
  input [lpm_size*lpm_width-1:0] data, input [lpm_widths-1:0] sel, input clock, aclr,
  input tri1 clken, output [lpm_width-1:0] result
);
  wire [lpm_width-1:0] chosen = data >> sel * lpm_width;
  lcdsim_lpm_pipeline #(lpm_width, lpm_pipeline) pipeline(clock, clken, aclr, chosen, result);
endmodule

module lpm_decode #(parameter lpm_width = 1, lpm_decodes = 2, lpm_pipeline = 0, `LCDSIM_LPM) (
  input [lpm_width-1:0] data, input clock, aclr, input tri1 enable, clken,
  output [lpm_decodes-1:0] eq
);
  wire [lpm_decodes-1:0] decoded = enable << data;
  lcdsim_lpm_pipeline #(lpm_decodes, lpm_pipeline) pipeline(clock, clken, aclr, decoded, eq);
endmodule

module lpm_ff #(parameter
  lpm_width = 1, lpm_fftype = "DFF", lpm_avalue = "UNUSED", lpm_svalue = "UNUSED",
  lpm_pvalue = "UNUSED", `LCDSIM_LPM
) (
  input [lpm_width-1:0] data, input clock, aclr, aset, aload, sclr, sset, sload, input tri1 enable,
  output [lpm_width-1:0] q
);
  `LCDSIM_LPM_VALUE
  localparam [lpm_width-1:0] Preset = value_of(lpm_avalue, $bits(lpm_avalue), -1);
  localparam [lpm_width-1:0] Set = value_of(lpm_svalue, $bits(lpm_svalue), -1);
  localparam [lpm_width-1:0] First = value_of(lpm_pvalue, $bits(lpm_pvalue), 0);
  reg [lpm_width-1:0] state = First;
  always @(posedge clock or posedge aclr or posedge aset or posedge aload)
    if (aclr) state <= 0;
    else if (aset) state <= Preset;
    else if (aload) state <= data;
    else if (enable) state <= sclr ? 1'b0 : sset ? Set : sload || lpm_fftype != "TFF" ? data : state ^ data;
  assign q = state;
endmodule

module lpm_shiftreg #(parameter
  lpm_width = 1, lpm_direction = "LEFT", lpm_avalue = "UNUSED", lpm_svalue = "UNUSED",
  lpm_pvalue = "UNUSED", `LCDSIM_LPM
) (
  input [lpm_width-1:0] data, input clock, aclr, aset, sclr, sset, load, input tri1 enable, shiftin,
  output [lpm_width-1:0] q, output shiftout
);
  `LCDSIM_LPM_VALUE
  localparam [lpm_width-1:0] Preset = value_of(lpm_avalue, $bits(lpm_avalue), -1);
  localparam [lpm_width-1:0] Set = value_of(lpm_svalue, $bits(lpm_svalue), -1);
  localparam [lpm_width-1:0] First = value_of(lpm_pvalue, $bits(lpm_pvalue), 0);
  reg [lpm_width-1:0] state = First;
  wire [lpm_width-1:0] shifted = lpm_direction == "RIGHT" ? {shiftin, state} >> 1 : {state, shiftin};
  always @(posedge clock or posedge aclr or posedge aset)
    if (aclr) state <= 0;
    else if (aset) state <= Preset;
    else if (enable) state <= sclr ? 1'b0 : sset ? Set : load ? data : shifted;
  assign q = state;
  assign shiftout = lpm_direction == "RIGHT" ? state[0] : state[lpm_width-1];
endmodule

module altera_std_synchronizer #(parameter depth = 3) (input clk, reset_n, din, output dout);
  lcdsim_lpm_pipeline #(1, depth) pipeline(clk, 1'b1, !reset_n, din, dout);
endmodule
