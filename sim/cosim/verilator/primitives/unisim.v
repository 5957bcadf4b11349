// Xilinx: the logic cells, flip-flops, shift registers and distributed memories of UNISIM.

module VCC (output P);
  assign P = 1'b1;
endmodule

module GND (output G);
  assign G = 1'b0;
endmodule

module BUF (output O, input I);
  assign O = I;
endmodule

module INV (output O, input I);
  assign O = !I;
endmodule

`define LCDSIM_TABLE(NAME, BITS, INPUTS, ADDRESS) \
module NAME #(parameter [BITS-1:0] INIT = 0) (output O, input INPUTS); \
  assign O = INIT[ADDRESS]; \
endmodule
`define LCDSIM_TWO(P) P``0, P``1
`define LCDSIM_THREE(P) P``0, P``1, P``2
`define LCDSIM_FOUR(P) P``0, P``1, P``2, P``3
`define LCDSIM_FIVE(P) `LCDSIM_FOUR(P), P``4
`define LCDSIM_SIX(P) `LCDSIM_FIVE(P), P``5
`define LCDSIM_SEVEN(P) `LCDSIM_SIX(P), P``6
`LCDSIM_TABLE(LUT1, 2, I0, I0)
`LCDSIM_TABLE(LUT2, 4, `LCDSIM_TWO(I), {I1, I0})
`LCDSIM_TABLE(LUT3, 8, `LCDSIM_THREE(I), {I2, I1, I0})
`LCDSIM_TABLE(LUT4, 16, `LCDSIM_FOUR(I), {I3, I2, I1, I0})
`LCDSIM_TABLE(LUT5, 32, `LCDSIM_FIVE(I), {I4, I3, I2, I1, I0})
`LCDSIM_TABLE(LUT6, 64, `LCDSIM_SIX(I), {I5, I4, I3, I2, I1, I0})
`LCDSIM_TABLE(ROM16X1, 16, `LCDSIM_FOUR(A), {A3, A2, A1, A0})
`LCDSIM_TABLE(ROM32X1, 32, `LCDSIM_FIVE(A), {A4, A3, A2, A1, A0})
`LCDSIM_TABLE(ROM64X1, 64, `LCDSIM_SIX(A), {A5, A4, A3, A2, A1, A0})

module LUT6_2 #(parameter [63:0] INIT = 0) (output O5, O6, input I0, I1, I2, I3, I4, I5);
  assign O5 = INIT[{1'b0, I4, I3, I2, I1, I0}];
  assign O6 = INIT[{I5, I4, I3, I2, I1, I0}];
endmodule

module MUXCY (output O, input CI, DI, S);
  assign O = S ? CI : DI;
endmodule

module MUXCY_L (output LO, input CI, DI, S);
  assign LO = S ? CI : DI;
endmodule

module XORCY (output O, input CI, LI);
  assign O = CI ^ LI;
endmodule

module MULT_AND (output LO, input I0, I1);
  assign LO = I0 && I1;
endmodule

`define LCDSIM_WIDE_MUX(NAME) \
module NAME (output O, input I0, I1, S); \
  assign O = S ? I1 : I0; \
endmodule
`LCDSIM_WIDE_MUX(MUXF5)
`LCDSIM_WIDE_MUX(MUXF6)
`LCDSIM_WIDE_MUX(MUXF7)
`LCDSIM_WIDE_MUX(MUXF8)

module CARRY4 (output [3:0] CO, O, input CI, CYINIT, input [3:0] DI, S);
  wire c0 = CI || CYINIT, c1 = S[0] ? c0 : DI[0], c2 = S[1] ? c1 : DI[1], c3 = S[2] ? c2 : DI[2];
  assign CO = {S[3] ? c3 : DI[3], c3, c2, c1};
  assign O = S ^ {c3, c2, c1, c0};
endmodule

// PORTS is a whole port list, and EVENTS a whole event control.
`define LCDSIM_FLIP_FLOP(NAME, FIRST, PORTS, EVENTS, BODY) \
module NAME #(parameter [0:0] INIT = FIRST) PORTS; \
  reg state = INIT; \
  assign Q = state; \
  always EVENTS BODY; \
endmodule
`LCDSIM_FLIP_FLOP(FD, 0, (output Q, input C, D), @(posedge C), state <= D)
`LCDSIM_FLIP_FLOP(FDE, 0, (output Q, input C, CE, D), @(posedge C), if (CE) state <= D)
`LCDSIM_FLIP_FLOP(FDR, 0, (output Q, input C, D, R), @(posedge C), state <= R ? 1'b0 : D)
`LCDSIM_FLIP_FLOP(FDS, 1, (output Q, input C, D, S), @(posedge C), state <= S ? 1'b1 : D)
`LCDSIM_FLIP_FLOP(FDRE, 0, (output Q, input C, CE, D, R), @(posedge C),
  if (R) state <= 1'b0; else if (CE) state <= D)
`LCDSIM_FLIP_FLOP(FDSE, 1, (output Q, input C, CE, D, S), @(posedge C),
  if (S) state <= 1'b1; else if (CE) state <= D)
`LCDSIM_FLIP_FLOP(FDRS, 0, (output Q, input C, D, R, S), @(posedge C),
  state <= R ? 1'b0 : S || D)
`LCDSIM_FLIP_FLOP(FDRSE, 0, (output Q, input C, CE, D, R, S), @(posedge C),
  if (R) state <= 1'b0; else if (S) state <= 1'b1; else if (CE) state <= D)
`LCDSIM_FLIP_FLOP(FDC, 0, (output Q, input C, CLR, D), @(posedge C or posedge CLR),
  if (CLR) state <= 1'b0; else state <= D)
`LCDSIM_FLIP_FLOP(FDCE, 0, (output Q, input C, CE, CLR, D), @(posedge C or posedge CLR),
  if (CLR) state <= 1'b0; else if (CE) state <= D)
`LCDSIM_FLIP_FLOP(FDP, 1, (output Q, input C, D, PRE), @(posedge C or posedge PRE),
  if (PRE) state <= 1'b1; else state <= D)
`LCDSIM_FLIP_FLOP(FDPE, 1, (output Q, input C, CE, D, PRE), @(posedge C or posedge PRE),
  if (PRE) state <= 1'b1; else if (CE) state <= D)
`LCDSIM_FLIP_FLOP(LD, 0, (output Q, input D, G), @*, if (G) state = D)
`LCDSIM_FLIP_FLOP(LDCE, 0, (output Q, input CLR, D, G, GE), @*,
  if (CLR) state = 1'b0; else if (G && GE) state = D)

module SRLC16E #(parameter [15:0] INIT = 0) (output Q, Q15, input A0, A1, A2, A3, CE, CLK, D);
  reg [15:0] stages = INIT;
  always @(posedge CLK) if (CE) stages <= {stages[14:0], D};
  assign Q = stages[{A3, A2, A1, A0}], Q15 = stages[15];
endmodule

module SRL16E #(parameter [15:0] INIT = 0) (output Q, input A0, A1, A2, A3, CE, CLK, D);
  reg [15:0] stages = INIT;
  always @(posedge CLK) if (CE) stages <= {stages[14:0], D};
  assign Q = stages[{A3, A2, A1, A0}];
endmodule

module SRL16 #(parameter [15:0] INIT = 0) (output Q, input A0, A1, A2, A3, CLK, D);
  reg [15:0] stages = INIT;
  always @(posedge CLK) stages <= {stages[14:0], D};
  assign Q = stages[{A3, A2, A1, A0}];
endmodule

module SRLC32E #(parameter [31:0] INIT = 0) (output Q, Q31, input [4:0] A, input CE, CLK, D);
  reg [31:0] stages = INIT;
  always @(posedge CLK) if (CE) stages <= {stages[30:0], D};
  assign Q = stages[A], Q31 = stages[31];
endmodule

`define LCDSIM_BIT_RAM(NAME, BITS, PORTS, ADDRESS, READS) \
module NAME #(parameter [BITS-1:0] INIT = 0) PORTS; \
  reg [BITS-1:0] cells = INIT; \
  wire [$clog2(BITS)-1:0] address = ADDRESS; \
  always @(posedge WCLK) if (WE) cells[address] <= D; \
  READS; \
endmodule
`LCDSIM_BIT_RAM(RAM16X1S, 16, (output O, input `LCDSIM_FOUR(A), D, WCLK, WE),
  {A3, A2, A1, A0}, assign O = cells[address])
`LCDSIM_BIT_RAM(RAM32X1S, 32, (output O, input `LCDSIM_FIVE(A), D, WCLK, WE),
  {A4, A3, A2, A1, A0}, assign O = cells[address])
`LCDSIM_BIT_RAM(RAM64X1S, 64, (output O, input `LCDSIM_SIX(A), D, WCLK, WE),
  {A5, A4, A3, A2, A1, A0}, assign O = cells[address])
`LCDSIM_BIT_RAM(RAM128X1S, 128, (output O, input `LCDSIM_SEVEN(A), D, WCLK, WE),
  {A6, A5, A4, A3, A2, A1, A0}, assign O = cells[address])
`LCDSIM_BIT_RAM(RAM256X1S, 256, (output O, input [7:0] A, input D, WCLK, WE),
  A, assign O = cells[address])
`LCDSIM_BIT_RAM(RAM16X1D, 16,
  (output DPO, SPO, input `LCDSIM_FOUR(A), D, `LCDSIM_FOUR(DPRA), WCLK, WE), {A3, A2, A1, A0},
  assign SPO = cells[address]; assign DPO = cells[{DPRA3, DPRA2, DPRA1, DPRA0}])
`LCDSIM_BIT_RAM(RAM32X1D, 32,
  (output DPO, SPO, input `LCDSIM_FIVE(A), D, `LCDSIM_FIVE(DPRA), WCLK, WE), {A4, A3, A2, A1, A0},
  assign SPO = cells[address]; assign DPO = cells[{DPRA4, DPRA3, DPRA2, DPRA1, DPRA0}])
`LCDSIM_BIT_RAM(RAM64X1D, 64,
  (output DPO, SPO, input `LCDSIM_SIX(A), D, `LCDSIM_SIX(DPRA), WCLK, WE), {A5, A4, A3, A2, A1, A0},
  assign SPO = cells[address]; assign DPO = cells[{DPRA5, DPRA4, DPRA3, DPRA2, DPRA1, DPRA0}])

// Four memories that are all written at the fourth one's address.
`define LCDSIM_QUAD_RAM(NAME, WIDTH, ADDRESS_BITS) \
module NAME #(parameter [63:0] INIT_A = 0, INIT_B = 0, INIT_C = 0, INIT_D = 0) ( \
  output [WIDTH-1:0] DOA, DOB, DOC, DOD, input [ADDRESS_BITS-1:0] ADDRA, ADDRB, ADDRC, ADDRD, \
  input [WIDTH-1:0] DIA, DIB, DIC, DID, input WCLK, WE \
); \
  reg [63:0] a = INIT_A, b = INIT_B, c = INIT_C, d = INIT_D; \
  always @(posedge WCLK) if (WE) begin \
    a[WIDTH * ADDRD +: WIDTH] <= DIA; b[WIDTH * ADDRD +: WIDTH] <= DIB; \
    c[WIDTH * ADDRD +: WIDTH] <= DIC; d[WIDTH * ADDRD +: WIDTH] <= DID; \
  end \
  assign DOA = a[WIDTH * ADDRA +: WIDTH], DOB = b[WIDTH * ADDRB +: WIDTH]; \
  assign DOC = c[WIDTH * ADDRC +: WIDTH], DOD = d[WIDTH * ADDRD +: WIDTH]; \
endmodule
`LCDSIM_QUAD_RAM(RAM32M, 2, 5)
`LCDSIM_QUAD_RAM(RAM64M, 1, 6)
