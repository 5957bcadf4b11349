// Intel (Altera): memories. Their images have been turned into files that $readmemh takes.

// Port A is clocked by clock0. Each other register names its clock in a parameter.
`define LCDSIM_ALTSYNCRAM_OUTPUT(P) \
  reg [width_``P-1:0] out_``P = 0; \
  wire clear_``P = outdata_aclr_``P == "CLEAR0" ? aclr0 : outdata_aclr_``P == "CLEAR1" && aclr1; \
  wire out_clock_``P = outdata_reg_``P == "CLOCK1" ? clock1 : clock0; \
  wire out_enable_``P = clock_enable_output_``P == "BYPASS" || (outdata_reg_``P == "CLOCK1" ? clocken1 : clocken0); \
  always @(posedge out_clock_``P or posedge clear_``P) \
    if (clear_``P) out_``P <= 0; \
    else if (out_enable_``P) out_``P <= read_``P; \
  assign q_``P = outdata_reg_``P != "UNREGISTERED" ? out_``P : clear_``P ? 0 : read_``P;
`define LCDSIM_ALTSYNCRAM_PORT(P, CLOCK, ENABLE, WRITES) \
  reg [width_``P-1:0] read_``P = 0; \
  reg [widthad_``P-1:0] last_``P = 0; \
  wire [widthad_``P-1:0] at_``P = addressstall_``P ? last_``P : address_``P; \
  wire [width_``P-1:0] mask_``P; \
  for (genvar index = 0; index < width_``P; index = index + 1) \
    assign mask_``P[index] = byteena_``P[index*width_byteena_``P/width_``P]; \
  wire [width_``P-1:0] new_``P = data_``P & mask_``P | words[at_``P] & ~mask_``P; \
  wire writes_``P = (WRITES) && wren_``P; \
  always @(posedge CLOCK) if (clock_enable_input_``P == "BYPASS" || (ENABLE)) begin \
    last_``P <= at_``P; \
    if (writes_``P) words[at_``P] <= new_``P; \
    if (rden_``P) \
      read_``P <= writes_``P && read_during_write_mode_port_``P != "OLD_DATA" ? new_``P : words[at_``P]; \
  end

module altsyncram #(
  parameter operation_mode = "BIDIR_DUAL_PORT", init_file = "UNUSED",
  width_a = 1, widthad_a = 1, numwords_a = 0, width_byteena_a = 1, outdata_reg_a = "UNREGISTERED",
  width_b = 1, widthad_b = 1, numwords_b = 0, width_byteena_b = 1, outdata_reg_b = "UNREGISTERED",
  address_reg_b = "CLOCK1", outdata_aclr_a = "NONE", outdata_aclr_b = "NONE",
  clock_enable_input_a = "NORMAL", clock_enable_output_a = "NORMAL", read_during_write_mode_port_a = "",
  clock_enable_input_b = "NORMAL", clock_enable_output_b = "NORMAL", read_during_write_mode_port_b = "",
  address_aclr_a = "NONE", address_aclr_b = "NONE", indata_aclr_a = "", indata_aclr_b = "",
  wrcontrol_aclr_a = "", wrcontrol_aclr_b = "", byteena_aclr_a = "", byteena_aclr_b = "",
  rdcontrol_aclr_b = "", rdcontrol_reg_b = "", indata_reg_b = "", byteena_reg_b = "",
  wrcontrol_wraddress_reg_b = "", clock_enable_core_a = "", clock_enable_core_b = "", byte_size = 8,
  read_during_write_mode_mixed_ports = "", ram_block_type = "", init_file_layout = "", maximum_depth = 0,
  power_up_uninitialized = "", implement_in_les = "", enable_ecc = "", width_eccstatus = 3,
  ecc_pipeline_stage_enabled = "", intended_device_family = "", lpm_hint = "", lpm_type = ""
) (
  input tri1 clock0, input tri1 clock1, input tri1 clocken0, input tri1 clocken1, input clocken2, clocken3,
  input aclr0, aclr1, output [width_eccstatus-1:0] eccstatus,
  input [widthad_a-1:0] address_a, input [width_a-1:0] data_a, input wren_a, input tri1 rden_a,
  input tri1 [width_byteena_a-1:0] byteena_a, input addressstall_a, output [width_a-1:0] q_a,
  input [widthad_b-1:0] address_b, input [width_b-1:0] data_b, input wren_b, input tri1 rden_b,
  input tri1 [width_byteena_b-1:0] byteena_b, input addressstall_b, output [width_b-1:0] q_b
);
  localparam Both = operation_mode == "BIDIR_DUAL_PORT";
  reg [width_a-1:0] words[0:2**widthad_a-1];
  if (init_file != "UNUSED" && init_file != "") initial $readmemh(init_file, words);
  `LCDSIM_ALTSYNCRAM_PORT(a, clock0, clocken0, operation_mode != "ROM")
  `LCDSIM_ALTSYNCRAM_OUTPUT(a)
  if (Both || operation_mode == "DUAL_PORT") begin
    wire clock_b = address_reg_b == "CLOCK0" ? clock0 : clock1;
    `LCDSIM_ALTSYNCRAM_PORT(b, clock_b, address_reg_b == "CLOCK0" ? clocken0 : clocken1, Both)
    `LCDSIM_ALTSYNCRAM_OUTPUT(b)
    if (width_b != width_a) $error("lcdsim's altsyncram has ports of one width; add a module of its name");
  end else if (operation_mode != "ROM" && operation_mode != "SINGLE_PORT") begin
    $error("altsyncram's operation_mode must be ROM, SINGLE_PORT, DUAL_PORT or BIDIR_DUAL_PORT");
  end
  if (address_aclr_a == "CLEAR0" || address_aclr_b == "CLEAR0" || address_aclr_b == "CLEAR1")
    $error("lcdsim's altsyncram cannot clear its addresses; add a module of its name");
endmodule

module lpm_ram_dq #(
  parameter lpm_width = 1, lpm_widthad = 1, lpm_numwords = 0, lpm_file = "UNUSED",
  lpm_indata = "REGISTERED", lpm_address_control = "REGISTERED", lpm_outdata = "REGISTERED",
  use_eab = "", intended_device_family = "", lpm_hint = "", lpm_type = ""
) (
  input [lpm_width-1:0] data, input [lpm_widthad-1:0] address, input inclock, outclock, we,
  output [lpm_width-1:0] q
);
  reg [lpm_width-1:0] words[0:2**lpm_widthad-1];
  if (lpm_file != "UNUSED" && lpm_file != "") initial $readmemh(lpm_file, words);
  reg [lpm_widthad-1:0] held = 0;
  reg [lpm_width-1:0] out = 0;
  wire [lpm_width-1:0] word = words[lpm_address_control == "REGISTERED" ? held : address];
  always @(posedge inclock) begin
    held <= address;
    if (we) words[address] <= data;
  end
  always @(posedge outclock) out <= word;
  assign q = lpm_outdata == "REGISTERED" ? out : word;
  if (lpm_type != "ROM" && (lpm_indata != "REGISTERED" || lpm_address_control != "REGISTERED"))
    $error("lcdsim's lpm_ram_dq writes only on a clock; add a module of its name");
endmodule

module lpm_rom #(
  parameter lpm_width = 1, lpm_widthad = 1, lpm_numwords = 0, lpm_file = "UNUSED",
  lpm_address_control = "REGISTERED", lpm_outdata = "REGISTERED",
  intended_device_family = "", lpm_hint = "", lpm_type = ""
) (input [lpm_widthad-1:0] address, input inclock, outclock, input tri1 memenab, output [lpm_width-1:0] q);
  wire [lpm_width-1:0] word;
  lpm_ram_dq #(
    .lpm_width(lpm_width), .lpm_widthad(lpm_widthad), .lpm_file(lpm_file), .lpm_type("ROM"),
    .lpm_address_control(lpm_address_control), .lpm_outdata(lpm_outdata)
  ) ram({lpm_width{1'b0}}, address, inclock, outclock, 1'b0, word);
  assign q = memenab ? word : 0;
endmodule
