// Writes "Ok" at 20 MHz, reading the busy flag after each byte. E rises at phase 2 and falls at
// phase 12, so the flag is taken (sample_at - 2) * 50 ns after the rise.
module poller (
  input clk, input [4:0] sample_at, input always_drive, input never_drive,
  output reg lcd_e = 0, output lcd_rs, output reg lcd_rw = 0,
  output [7:0] lcd_db_o, output lcd_db_oe, input [7:0] lcd_db_i
);
  localparam [39:0] Bytes = {24'h38_0C_06, "Ok"};
  reg [4:0] phase = 0;
  reg [2:0] index = 0;
  reg busy = 0;

  assign lcd_rs = index >= 3 && !lcd_rw;
  assign lcd_db_o = index < 5 ? Bytes[8 * (4 - index) +: 8] : 0;
  assign lcd_db_oe = always_drive || !lcd_rw && !never_drive;

  always @(posedge clk) if (index < 5) begin
    phase <= phase + 1;
    lcd_e <= phase >= 2 && phase < 12;
    if (phase == sample_at) busy <= lcd_db_i[7];
    if (phase == 31) begin
      if (!lcd_rw) index <= index + 1;
      lcd_rw <= !lcd_rw || busy;
    end
  end
endmodule
