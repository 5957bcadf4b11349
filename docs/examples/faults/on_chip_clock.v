// The 4.1 ms wait is counted for exactly 12 MHz, on an oscillator that may run fast.
`include "writer.v"
module on_chip_clock (output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire clk;
  SB_HFOSC #(.CLKHF_DIV("0b10")) hfosc (.CLKHFEN(1'b1), .CLKHFPU(1'b1), .CLKHF(clk));
  writer #(.Gap(50_000), .Setup(2), .High(6)) u (
    .clk(clk), .rst(1'b0), .e(lcd_e), .rs(lcd_rs), .db(lcd_db)
  );
endmodule
