// Puts the datasheet's initialisation by instruction ahead of the host's commands.
// It recovers a controller from 8-bit mode, 4-bit mode or the middle of a byte.
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_startup #(
  parameter int BusWidth = 8,
  parameter int Enables  = 1,
  parameter int TwoLines = 1,
  parameter int TallFont = 0
) (
  input  logic               clk_i,
  input  logic               rst_ni,
  // From the host.
  input  logic               host_valid_i,
  output logic               host_ready_o,
  input  logic               host_rs_i,
  input  logic               host_read_i,
  input  logic [7:0]         host_data_i,
  input  logic [Enables-1:0] host_select_i,
  // To the sequencer.
  output logic               valid_o,
  input  logic               ready_i,
  output logic               rs_o,
  output logic               read_o,
  output logic               wake_o,  // the bus width is not yet set: one pulse, and no polling
  output logic [7:0]         data_o,
  output logic [Enables-1:0] select_o
);
  localparam logic [7:0] FunctionSet = {3'b001, BusWidth == 8, TwoLines != 0, TallFont != 0, 2'b00};

  // Steps 0 to 3 wake the controller. An 8-bit bus needs one fewer, and skips step 0.
  localparam logic [3:0] FirstStep = BusWidth == 4 ? 4'd0 : 4'd1;

  logic [3:0] step_q = FirstStep;
  logic       running;
  logic [7:0] instruction;

  assign running = !step_q[3] || !step_q[0];  // until step 9

  always_comb begin
    case (step_q)
      4'd0, 4'd1, 4'd2: instruction = 8'h30;
      4'd3:             instruction = BusWidth == 4 ? 8'h20 : 8'h30;
      4'd4:             instruction = FunctionSet;
      4'd5:             instruction = 8'h08;  // display off
      4'd6:             instruction = 8'h01;  // clear
      4'd7:             instruction = 8'h06;  // move right after each character
      default:          instruction = 8'h0C;  // display on, no cursor
    endcase
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) step_q <= FirstStep;
    else if (running && ready_i) step_q <= step_q + 1'b1;
  end

  assign host_ready_o = !running && ready_i;
  assign valid_o      = running || host_valid_i;
  assign rs_o         = !running && host_rs_i;
  assign read_o       = !running && host_read_i;
  assign wake_o       = step_q < 4'd4;
  assign data_o       = running ? instruction : host_data_i;
  assign select_o     = running ? '1 : host_select_i;
endmodule
