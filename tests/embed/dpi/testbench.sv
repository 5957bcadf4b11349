// Three masters in three time units, each with a module of its own. +fault=NAME spoils one.

`define MASTER(NAME, UNIT, PRECISION) \
module NAME #(parameter int Width = 8, parameter string Text = "") ( \
  output logic e = 0, rs = 0, rw = 0, oe = 1, done = 0, \
  output logic [Width-1:0] out = 0, input wire [Width-1:0] in, input string fault \
); \
  timeunit UNIT; timeprecision PRECISION; \
  /*verilator no_inline_module*/ \
  logic [7:0] got; \
  task automatic pulse(logic [Width-1:0] value); \
    out = value; \
    #100ns e = 1; \
    #440ns if (fault != "short") #60ns; \
    got = 8'({got, in}); \
    e = 0; \
    #500ns; \
  endtask \
  task automatic access(logic data, logic read, logic [7:0] value); \
    {rs, rw, oe} = {data, read, !read || fault == "contention"}; \
    pulse(value[7-:Width]); \
    if (Width == 4) pulse(value[Width-1:0]); \
  endtask \
  task automatic polled(logic data, logic read, logic [7:0] value); \
    do access(0, 1, 8'h01); while (got[7]); \
    access(data, read, value); \
  endtask \
  initial begin \
    while ($realtime < 50ms) #1ms; \
    if (fault != "idle") begin \
      repeat (3) begin pulse(Width'(8'h30 >> 8 - Width)); repeat (5) #1ms; end \
      if (Width == 4) pulse(2); \
      polled(0, 0, Width == 4 ? 8'h28 : 8'h38); \
      polled(0, 0, 8'h0C); \
      for (int n = 0; n < Text.len(); n++) polled(1, 0, Text[n]); \
      polled(0, 0, 8'h81); \
      polled(1, 1, 8'h00); \
      $display("%s read %c", Text, got); \
    end \
    done = 1; \
  end \
endmodule

`MASTER(master_ns, 1ns, 1ns)
`MASTER(master_us, 1us, 1ns)
`MASTER(master_ps, 1ps, 1ps)

// Writes "I2C" through a PCF8574 at 0x27, and counts the acknowledges.
module master_i2c (inout wire sda, output logic scl = 1, done = 0, output int acknowledged = 0);
  timeunit 1ns; timeprecision 1ns;
  /*verilator no_inline_module*/
  localparam logic [71:0] Nibbles = 72'h3332_280C_0106_493243;
  logic low = 0;
  assign sda = low ? 1'b0 : 1'bz;
  initial begin
    repeat (50) #1ms;
    for (int n = 0; n < 18; n++) begin
      automatic logic [7:0] port = {Nibbles[68-4*n+:4], 3'b100, n >= 12};
      automatic logic [36:0] bits = {8'h4E, 1'b1, port, 1'b1, port | 8'h04, 1'b1, port, 2'b10};
      low = 1;
      for (int k = 36; k >= 0; k--) begin
        #5us scl = 0;
        #1us low = !bits[k];
        #4us scl = 1;
        if (k % 9 == 1 && !sda) acknowledged++;
      end
      #5us low = 0;
      repeat (5) #1ms;
    end
    done = 1;
  end
endmodule

module testbench;
  timeunit 10ns; timeprecision 1ns;
  string fault = "";
  initial void'($value$plusargs("fault=%s", fault));
  wire [2:0] e, rs, rw, oe, done;

  wire [7:0] wide_db, wide_out;
  assign wide_db = oe[0] ? wide_out : 'z;
  master_ns #(8, "wide") m0 (e[0], rs[0], rw[0], oe[0], done[0], wide_out, wide_db, fault);
  lcdsim_lcd #(.Flags("--json wide.json")) wide (.e(e[0]), .rs(rs[0]), .rw(rw[0]), .db(wide_db));

  tri1 [3:0] narrow_db;
  wire [3:0] narrow_out;
  assign narrow_db = oe[1] ? narrow_out : 'z;
  master_us #(4, "narrow") m1 (e[1], rs[1], rw[1], oe[1], done[1], narrow_out, narrow_db, "");
  lcdsim_lcd #(.Module("jhb1602i"), .BusWidth(4), .PulledUp(1), .Flags("--json narrow.json"))
      narrow (.e(e[1]), .rs(rs[1]), .rw(rw[1]), .db(narrow_db));

  wire [7:0] lower_in, lower_out;
  master_ps #(8, "lower") m2 (
    e[2], rs[2], rw[2], oe[2], done[2], lower_out, lower_in, fault == "contention" ? fault : ""
  );
  lcdsim_lcd_split #(.Module("jhd404a"), .Enables(2), .Flags("--json lower.json")) lower (
    .e_i({e[2], 1'b0}), .rs_i(rs[2]), .rw_i(rw[2]), .db_i(lower_out), .db_oe_i(oe[2]),
    .db_o(lower_in), .db_oe_o()
  );

  tri1 sda;
  wire scl, serial_done;
  int acknowledged;
  master_i2c m3 (sda, scl, serial_done, acknowledged);
  lcdsim_lcd_i2c serial (.sda, .scl);

  initial begin
    wait (&done && serial_done);
    $display("%s after %0d acknowledges", serial.row(1), acknowledged);
    $display("rows: %s, %s, %s", wide.row(1), narrow.row(1), lower.row(3));
    narrow.expect_row(1, fault == "row" ? "other" : "narrow");
    if (fault != "no-finish") $finish;
  end
endmodule
