// Polls the busy flag, but looks at it 100 ns after E rises. The pull-up makes it read busy every
// time, and a cap on the polls hides that: the text appears. Made for a 10 MHz clock.
module early_sampler (
  input  wire       clk,
  output reg        lcd_e  = 1'b0,
  output reg        lcd_rs = 1'b0,
  output reg        lcd_rw = 1'b0,
  inout  wire [7:0] lcd_db
);
  reg [17:0] pause = 18'd160_000;
  reg [3:0]  phase = 4'd0;
  reg [2:0]  sent  = 3'd0;
  reg [5:0]  polls = 6'd0;
  reg        busy  = 1'b0;

  wire [7:0] next_byte = sent < 3'd3 ? 8'h38 : sent == 3'd3 ? 8'h0C : sent == 3'd4 ? "o" : "k";
  wire       poll      = busy && polls != 6'd63;
  reg  [7:0] value     = 8'h00;

  assign lcd_db = lcd_rw ? 8'bz : value;

  always @(posedge clk) begin
    if (pause != 18'd0) pause <= pause - 18'd1;
    else if (sent != 3'd6 || phase != 4'd0) begin
      phase <= phase + 4'd1;
      case (phase)
        4'd0: begin
          lcd_rw <= poll;
          lcd_rs <= !poll && sent >= 3'd4;
          value  <= next_byte;
        end
        4'd2: lcd_e <= 1'b1;
        4'd3: if (lcd_rw) busy <= lcd_db[7];  // should be at phase 8
        4'd8: lcd_e <= 1'b0;
        4'd15: begin
          polls <= lcd_rw ? polls + 6'd1 : 6'd0;
          if (!lcd_rw) begin
            sent  <= sent + 3'd1;
            busy  <= sent >= 3'd2;
            pause <= sent < 3'd2 ? 18'd50_000 : 18'd0;
          end
        end
        default: ;
      endcase
    end
  end
endmodule
