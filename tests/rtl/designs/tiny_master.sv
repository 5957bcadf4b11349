// A small master that owes nothing to lcd_master: 12 MHz, write-only, one byte every 16 cycles.
module tiny_master #(
  parameter int HighCycles = 6
) (
  input  logic       clk,
  input  logic       go,
  input  logic [8:0] word,
  output logic       e = 1'b0,
  output logic       rs = 1'b0,
  output logic [7:0] db = '0
);
  logic [17:0] boot = '0;
  logic [3:0]  step = '0;
  logic        booted;

  assign booted = boot == '1;

  always_ff @(posedge clk) begin
    if (!booted) boot <= boot + 1'b1;
    if (step != 0 || (go && booted)) step <= step + 1'b1;
    if (step == 1) {rs, db} <= word;
    e <= step >= 2 && step < 4'(2 + HighCycles);
  end
endmodule
