module testbench;
  logic clk = 0;
  always #500ns clk = !clk;

  wire e, rs, rw, db_oe;
  wire [7:0] db, db_o;
  assign db = db_oe ? db_o : 'z;

  hello dut (
    .clk, .lcd_e(e), .lcd_rs(rs), .lcd_rw(rw), .lcd_db_o(db_o), .lcd_db_oe(db_oe), .lcd_db_i(db)
  );
  lcdsim_lcd #(.Module("jhd659"), .Flags("--powered-for 0ms")) lcd (.e, .rs, .rw, .db);

  initial begin
    repeat (70_000) @(posedge clk);
    lcd.expect_row(1, "Hello");
    $finish;
  end
endmodule
