// A sound master that writes "Hi", for the faulty designs here to wrap. Times are in clock cycles,
// and the defaults suit 1 MHz.
module writer #(parameter Gap = 5000, Setup = 1, High = 1) (
  input  wire       clk,
  input  wire       rst,
  output reg        e  = 1'b0,
  output reg        rs = 1'b0,
  output reg  [7:0] db = 8'h00
);
  localparam [71:0] Bytes = {56'h30_30_30_38_0C_01_06, "Hi"};
  localparam First = 4;  // The steps before this one are the wait after power-on.

  reg [19:0] count = 0;
  reg [3:0]  step  = 0;

  always @(posedge clk) begin
    if (rst) begin
      count <= 0;
      step  <= 0;
      e     <= 1'b0;
    end else if (step < First + 9) begin
      count <= count == Gap ? 0 : count + 1;
      if (count == Gap) step <= step + 1;
      if (step >= First) begin
        rs <= step >= First + 7;
        db <= Bytes[8 * (First + 8 - step) +: 8];
        e  <= count >= Setup && count < Setup + High;
      end
    end
  end
endmodule
