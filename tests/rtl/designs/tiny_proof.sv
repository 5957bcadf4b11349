// The example of docs/formal.md. The top module's inputs may do anything.
module tiny_proof #(
  parameter int HighCycles = 6
) (
  input logic clk, input logic go, input logic [8:0] word
);
  logic       e, rs;
  logic [7:0] db;

  tiny_master #(.HighCycles(HighCycles)) dut (.clk, .go, .word, .e, .rs, .db);

  lcd_bus_properties #(.ClkHz(12_000_000), .BusWidth(8), .Reads(0)) lcd (
    .clk_i(clk), .rst_ni(1'b1), .e_i(e), .rs_i(rs), .rw_i(1'b0), .db_i(db), .db_oe_i(1'b1)
  );
endmodule
