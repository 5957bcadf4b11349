// Xilinx: block RAMs of 18 kbit, with their contents in INIT_xx and INITP_xx.

`define LCDSIM_INIT_PARAMETERS \
  INIT_00 = 0, INIT_01 = 0, INIT_02 = 0, INIT_03 = 0, INIT_04 = 0, INIT_05 = 0, INIT_06 = 0, \
  INIT_07 = 0, INIT_08 = 0, INIT_09 = 0, INIT_0A = 0, INIT_0B = 0, INIT_0C = 0, INIT_0D = 0, \
  INIT_0E = 0, INIT_0F = 0, INIT_10 = 0, INIT_11 = 0, INIT_12 = 0, INIT_13 = 0, INIT_14 = 0, \
  INIT_15 = 0, INIT_16 = 0, INIT_17 = 0, INIT_18 = 0, INIT_19 = 0, INIT_1A = 0, INIT_1B = 0, \
  INIT_1C = 0, INIT_1D = 0, INIT_1E = 0, INIT_1F = 0, INIT_20 = 0, INIT_21 = 0, INIT_22 = 0, \
  INIT_23 = 0, INIT_24 = 0, INIT_25 = 0, INIT_26 = 0, INIT_27 = 0, INIT_28 = 0, INIT_29 = 0, \
  INIT_2A = 0, INIT_2B = 0, INIT_2C = 0, INIT_2D = 0, INIT_2E = 0, INIT_2F = 0, INIT_30 = 0, \
  INIT_31 = 0, INIT_32 = 0, INIT_33 = 0, INIT_34 = 0, INIT_35 = 0, INIT_36 = 0, INIT_37 = 0, \
  INIT_38 = 0, INIT_39 = 0, INIT_3A = 0, INIT_3B = 0, INIT_3C = 0, INIT_3D = 0, INIT_3E = 0, \
  INIT_3F = 0
`define LCDSIM_INIT_VALUES \
  INIT_3F, INIT_3E, INIT_3D, INIT_3C, INIT_3B, INIT_3A, INIT_39, INIT_38, INIT_37, INIT_36, \
  INIT_35, INIT_34, INIT_33, INIT_32, INIT_31, INIT_30, INIT_2F, INIT_2E, INIT_2D, INIT_2C, \
  INIT_2B, INIT_2A, INIT_29, INIT_28, INIT_27, INIT_26, INIT_25, INIT_24, INIT_23, INIT_22, \
  INIT_21, INIT_20, INIT_1F, INIT_1E, INIT_1D, INIT_1C, INIT_1B, INIT_1A, INIT_19, INIT_18, \
  INIT_17, INIT_16, INIT_15, INIT_14, INIT_13, INIT_12, INIT_11, INIT_10, INIT_0F, INIT_0E, \
  INIT_0D, INIT_0C, INIT_0B, INIT_0A, INIT_09, INIT_08, INIT_07, INIT_06, INIT_05, INIT_04, \
  INIT_03, INIT_02, INIT_01, INIT_00
`define LCDSIM_INITP_PARAMETERS \
  INITP_00 = 0, INITP_01 = 0, INITP_02 = 0, INITP_03 = 0, INITP_04 = 0, INITP_05 = 0, \
  INITP_06 = 0, INITP_07 = 0
`define LCDSIM_INITP_VALUES \
  INITP_07, INITP_06, INITP_05, INITP_04, INITP_03, INITP_02, INITP_01, INITP_00
`define LCDSIM_RAMB_CONTENTS parameter [255:0] `LCDSIM_INIT_PARAMETERS, `LCDSIM_INITP_PARAMETERS
`define LCDSIM_RAMB_VALUES {`LCDSIM_INIT_VALUES}, {`LCDSIM_INITP_VALUES}

// A port's addresses count data bits. Its values hold the parity bits above the data bits, as the
// parameters INIT and SRVAL do. `write` has a bit for each byte.
`define LCDSIM_RAMB_PORT(P) \
  localparam Data``P = Width``P < 9 ? Width``P : Width``P / 9 * 8, Parity``P = Width``P / 9; \
  localparam [31:0] DataMask``P = (33'd1 << Data``P) - 1; \
  localparam [3:0] ParityMask``P = (5'd1 << Parity``P) - 1; \
  wire [4:0] shift``P = address``P[4:0] & ~(Data``P - 1); \
  wire [35:0] old``P = words[address``P[13:5]]; \
  wire [31:0] lanes``P = {{8{write``P[3]}}, {8{write``P[2]}}, {8{write``P[1]}}, {8{write``P[0]}}}; \
  wire [35:0] mask``P = {(write``P & ParityMask``P) << shift``P[4:3], (lanes``P & DataMask``P) << shift``P}; \
  wire [35:0] new``P = old``P & ~mask``P | {parity``P << shift``P[4:3], data``P << shift``P} & mask``P; \
  wire [35:0] seen``P = Mode``P == "WRITE_FIRST" ? new``P : old``P; \
  wire [35:0] bits``P = seen``P[31:0] >> shift``P & DataMask``P; \
  wire [35:0] check``P = seen``P[35:32] >> shift``P[4:3] & ParityMask``P; \
  reg [35:0] held``P = Init``P; \
  always @(posedge clock``P) if (enable``P) begin \
    if (mask``P != 0) words[address``P[13:5]] <= new``P; \
    if (reset``P) held``P <= Reset``P; \
    else if (mask``P == 0 || Mode``P != "NO_CHANGE") held``P <= check``P << Data``P | bits``P; \
  end \
  assign out``P = held``P & DataMask``P, out_parity``P = held``P >> Data``P;

module lcdsim_ramb #(
  parameter [16383:0] Contents = 0, parameter [2047:0] ParityContents = 0,
  parameter WidthA = 1, ModeA = "", InitA = 0, ResetA = 0, WidthB = 1, ModeB = "", InitB = 0, ResetB = 0
) (
  input clockA, enableA, resetA, input [3:0] writeA, input [13:0] addressA, input [31:0] dataA,
  input [3:0] parityA, output [31:0] outA, output [3:0] out_parityA,
  input clockB, enableB, resetB, input [3:0] writeB, input [13:0] addressB, input [31:0] dataB,
  input [3:0] parityB, output [31:0] outB, output [3:0] out_parityB
);
  reg [35:0] words[0:511];
  integer word;
  initial for (word = 0; word < 512; word = word + 1)
    words[word] = {ParityContents[4*word+:4], Contents[32*word+:32]};
  `LCDSIM_RAMB_PORT(A)
  `LCDSIM_RAMB_PORT(B)
endmodule

// W is the width with parity, D that without, and LOW the bits of address within a word.
`define LCDSIM_RAMB16_PORTS(P, D, LOW) \
  output [D-1:0] DO``P, output [(D+7)/8-1:0] DOP``P, input [13-LOW:0] ADDR``P, input CLK``P, \
  input [D-1:0] DI``P, input [(D+7)/8-1:0] DIP``P, input EN``P, SSR``P, WE``P
`define LCDSIM_RAMB16_WIRES(P, LOW) \
  CLK``P, EN``P, SSR``P, {4{WE``P}}, 14'(ADDR``P) << LOW, DI``P, DIP``P, DO``P, DOP``P
`define LCDSIM_RAMB16(W, D, LOW) \
module RAMB16_S``W #(`LCDSIM_RAMB_CONTENTS, parameter INIT = 0, SRVAL = 0, WRITE_MODE = "WRITE_FIRST") ( \
  `LCDSIM_RAMB16_PORTS(, D, LOW) \
); \
  lcdsim_ramb #(`LCDSIM_RAMB_VALUES, W, WRITE_MODE, INIT, SRVAL) \
    ram(`LCDSIM_RAMB16_WIRES(, LOW), 1'b0, 1'b0, 1'b0, 4'b0, 14'b0, 32'b0, 4'b0, , ); \
endmodule \
module RAMB16_S``W``_S``W #( \
  `LCDSIM_RAMB_CONTENTS, parameter INIT_A = 0, SRVAL_A = 0, WRITE_MODE_A = "WRITE_FIRST", \
  INIT_B = 0, SRVAL_B = 0, WRITE_MODE_B = "WRITE_FIRST", SIM_COLLISION_CHECK = "ALL" \
) (`LCDSIM_RAMB16_PORTS(A, D, LOW), `LCDSIM_RAMB16_PORTS(B, D, LOW)); \
  lcdsim_ramb #(`LCDSIM_RAMB_VALUES, W, WRITE_MODE_A, INIT_A, SRVAL_A, W, WRITE_MODE_B, INIT_B, SRVAL_B) \
    ram(`LCDSIM_RAMB16_WIRES(A, LOW), `LCDSIM_RAMB16_WIRES(B, LOW)); \
endmodule
`LCDSIM_RAMB16(1, 1, 0)
`LCDSIM_RAMB16(4, 4, 2)
`LCDSIM_RAMB16(9, 8, 3)
`LCDSIM_RAMB16(18, 16, 4)
`LCDSIM_RAMB16(36, 32, 5)

`define LCDSIM_RAMB_OPTIONS \
  parameter DOA_REG = 0, DOB_REG = 0, INIT_A = 0, INIT_B = 0, SRVAL_A = 0, SRVAL_B = 0, INIT_FILE = "NONE", \
  WRITE_MODE_A = "WRITE_FIRST", WRITE_MODE_B = "WRITE_FIRST", SIM_COLLISION_CHECK = "ALL", SIM_DEVICE = ""

module RAMB16BWER #(
  `LCDSIM_RAMB_CONTENTS, `LCDSIM_RAMB_OPTIONS, DATA_WIDTH_A = 0, DATA_WIDTH_B = 0, RSTTYPE = "SYNC",
  EN_RSTRAM_A = "TRUE", EN_RSTRAM_B = "TRUE", RST_PRIORITY_A = "CE", RST_PRIORITY_B = "CE"
) (
  output [31:0] DOA, DOB, output [3:0] DOPA, DOPB, input [13:0] ADDRA, ADDRB, input CLKA, CLKB,
  input [31:0] DIA, DIB, input [3:0] DIPA, DIPB, input ENA, ENB, REGCEA, REGCEB, RSTA, RSTB,
  input [3:0] WEA, WEB
);
  lcdsim_ramb #(
    `LCDSIM_RAMB_VALUES, `LCDSIM_MAX(1, DATA_WIDTH_A), WRITE_MODE_A, INIT_A, SRVAL_A,
    `LCDSIM_MAX(1, DATA_WIDTH_B), WRITE_MODE_B, INIT_B, SRVAL_B
  ) ram(CLKA, ENA, RSTA && EN_RSTRAM_A == "TRUE", WEA, ADDRA, DIA, DIPA, DOA, DOPA,
        CLKB, ENB, RSTB && EN_RSTRAM_B == "TRUE", WEB, ADDRB, DIB, DIPB, DOB, DOPB);
  if (DOA_REG != 0 || DOB_REG != 0 || INIT_FILE != "NONE" || RSTTYPE != "SYNC")
    $error("lcdsim's RAMB16BWER has no output register, file or asynchronous reset; add a module of its name");
endmodule

module RAMB18E1 #(
  `LCDSIM_RAMB_CONTENTS, `LCDSIM_RAMB_OPTIONS, RAM_MODE = "TDP", RDADDR_COLLISION_HWCONFIG = "",
  READ_WIDTH_A = 0, READ_WIDTH_B = 0, WRITE_WIDTH_A = 0, WRITE_WIDTH_B = 0,
  RSTREG_PRIORITY_A = "", RSTREG_PRIORITY_B = ""
) (
  output [15:0] DOADO, DOBDO, output [1:0] DOPADOP, DOPBDOP, input [13:0] ADDRARDADDR, ADDRBWRADDR,
  input CLKARDCLK, CLKBWRCLK, input [15:0] DIADI, DIBDI, input [1:0] DIPADIP, DIPBDIP,
  input ENARDEN, ENBWREN, REGCEAREGCE, REGCEB, RSTRAMARSTRAM, RSTRAMB, RSTREGARSTREG, RSTREGB,
  input [1:0] WEA, input [3:0] WEBWE
);
  localparam A = `LCDSIM_MAX(READ_WIDTH_A, WRITE_WIDTH_A), B = `LCDSIM_MAX(READ_WIDTH_B, WRITE_WIDTH_B);
  lcdsim_ramb #(
    `LCDSIM_RAMB_VALUES, `LCDSIM_MAX(1, A), WRITE_MODE_A, INIT_A, SRVAL_A,
    `LCDSIM_MAX(1, B), WRITE_MODE_B, INIT_B, SRVAL_B
  ) ram(CLKARDCLK, ENARDEN, RSTRAMARSTRAM, WEA, ADDRARDADDR, DIADI, DIPADIP, DOADO, DOPADOP,
        CLKBWRCLK, ENBWREN, RSTRAMB, WEBWE, ADDRBWRADDR, DIBDI, DIPBDIP, DOBDO, DOPBDOP);
  if (RAM_MODE != "TDP" || DOA_REG != 0 || DOB_REG != 0 || INIT_FILE != "NONE"
      || (READ_WIDTH_A * WRITE_WIDTH_A != 0 && READ_WIDTH_A != WRITE_WIDTH_A)
      || (READ_WIDTH_B * WRITE_WIDTH_B != 0 && READ_WIDTH_B != WRITE_WIDTH_B))
    $error("lcdsim's RAMB18E1 has two plain ports, with no output register or file; add a module of its name");
endmodule
