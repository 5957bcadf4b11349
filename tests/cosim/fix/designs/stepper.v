// For 10 MHz. E is high for 3 cycles, by a parameter of the instance; the wait after Clear comes
// from a header, and only just fits its counter; and the one after the other bytes is a character too.
`include "waits.vh"
module stepper (input clk, output lcd_e, output lcd_rs, output [7:0] lcd_db);
  stepper_core #(.Width(2)) core (clk, lcd_e, lcd_rs, lcd_db);
endmodule

module stepper_core #(parameter ClockHz = 10_000_000, parameter Width = 9) (
  input clk, output reg e = 1'b0, output reg rs = 1'b0, output reg [7:0] db = 8'h00
);
  localparam Clear = ClockHz / 1_000_000 * `CLEAR_US;
  localparam Gap = 289;
  reg [13:0] count = 14'd0, sent = 14'd0;
  reg [1:0] state = 2'd0;

  always @(posedge clk) begin
    count <= count + 14'd1;
    case (state)
      2'd0: if (sent != 5) begin
        {rs, db} <= sent == 0 ? 9'h038 : sent == 1 ? 9'h00C : sent == 2 ? 9'h001 : Gap;
        state <= 2'd1;
      end
      2'd1: begin e <= 1'b1; count <= 14'd0; state <= 2'd2; end
      2'd2: if (count == Width) begin e <= 1'b0; count <= 14'd0; state <= 2'd3; end
      2'd3: if (sent == 2 ? count == Clear : count == Gap) begin
        sent <= sent + 14'd1;
        state <= 2'd0;
      end
    endcase
  end
endmodule
