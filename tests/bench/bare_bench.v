// The peer of `lcdsim run` in Icarus: ticker.v for 200 ms, with no checks.
`timescale 1ns / 1ns
module bare_bench;
  reg clk = 0, rst = 1;
  wire e;
  integer pulses = 0;
  ticker top (.clk(clk), .rst(rst), .lcd_e(e), .lcd_rs(), .lcd_rw(), .lcd_db());
  always #10 clk = !clk;
  always @(negedge e) if (!rst) pulses = pulses + 1;
  initial #200 rst = 0;
  initial #200_000_000 begin
    $display("%0d pulses", pulses);
    $finish;
  end
endmodule
