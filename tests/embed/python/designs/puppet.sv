// Two LCD buses whose pins the test moves: lcd_* with an inout DB, and pad_* with DB in three ports.
module puppet (
  input  wire       pull_a, pull_b, pull_c, pull_d,
  input  wire [7:0] pull_byte,
  output wire [7:0] got_shared, got_apart,
  input  wire [7:0] answer,
  input  wire       answering,
  output wire       lcd_e, lcd_rs, lcd_rw,
  inout  wire [7:0] lcd_db,
  output wire       pad_e, pad_rs, pad_rw, pad_db_oe,
  output wire [7:0] pad_db_o,
  input  wire [7:0] pad_db_i,
  output wire [0:5] packed_pins
);
  assign {lcd_e, lcd_rs, lcd_rw} = {pull_a, pull_b, pull_c};
  assign lcd_db = pull_d ? pull_byte : 8'bz;
`ifndef __ICARUS__
  assign lcd_db = answering ? answer : 8'bz;
`endif
  assign got_shared = lcd_db;

  assign {pad_e, pad_rs, pad_rw, pad_db_oe} = {pull_a, pull_b, pull_c, pull_d};
  assign pad_db_o = pull_byte;
  assign got_apart = pad_db_i;

  assign packed_pins = {pull_a, pull_b, pull_byte[7:4]};
endmodule
