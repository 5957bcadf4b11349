// The design that the examples test. At 1 MHz it writes "Hello", polling the busy flag.
module hello (
  input  logic       clk,
  output logic       lcd_e = 0,
  output logic       lcd_rs,
  output logic       lcd_rw = 0,
  output logic [7:0] lcd_db_o,
  output logic       lcd_db_oe,
  input  logic [7:0] lcd_db_i
);
  localparam logic [11:0][7:0] Bytes = {56'h30_30_30_38_0C_01_06, "Hello"};

  logic [15:0] pause = 50_000;
  logic [3:0]  index = 0;
  logic [1:0]  phase = 0;
  logic        busy = 0;

  assign lcd_rs    = index >= 7 && !lcd_rw;
  assign lcd_db_o  = index < 12 ? Bytes[11 - index] : 0;
  assign lcd_db_oe = !lcd_rw;

  always_ff @(posedge clk) begin
    if (pause != 0) begin
      pause <= pause - 1;
    end else if (index < 12) begin
      phase <= phase + 1;
      lcd_e <= phase == 0;
      if (phase == 1) busy <= lcd_db_i[7];
      if (phase == 3) begin
        if (index < 3) pause <= 5000;  // The flag is not valid yet.
        if (!lcd_rw) index <= index + 1;
        lcd_rw <= lcd_rw ? busy : index >= 3;
      end
    end
  end
endmodule
