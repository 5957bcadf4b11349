// Prints the shortest pulse, RS set-up and wait after Clear in ns, and the bytes, without lcdsim.
`timescale 1ns / 1ns
module hasty_timing;
  reg clk = 1'b0;
  always #10 clk = !clk;
  wire e, rs;
  wire [7:0] db;
  hasty dut (clk, e, rs, db);

  time rose = 0, selected = 0, cleared = 0, pulse = -1, setup = -1, after_clear = 0;
  reg [8*5-1:0] sent = 0;
  integer count = 0;
  // The wait at power-up is not in question, and takes Icarus long.
  initial #5 dut.pause = 20'd9;
  always @(rs) selected = $time;
  always @(posedge e) begin
    rose = $time;
    #1 if (rose - selected < setup) setup = rose - selected;
  end
  always @(negedge e) if (rose > 0) begin
    if ($time - rose < pulse) pulse = $time - rose;
    if (cleared > 0) after_clear = $time - cleared;
    if (!rs && db == 8'h01) cleared = $time;
    sent = {sent, db};
    count = count + 1;
    if (count == 5) begin
      $display("%0d %0d %0d %h", pulse, setup, after_clear, sent);
      $finish;
    end
  end
endmodule
