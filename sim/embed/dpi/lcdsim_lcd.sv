// An LCD module for a SystemVerilog testbench. It calls liblcdsim.so through DPI-C.
// Findings are printed as they come. The report follows when the simulation ends, and then $fatal
// unless every instance passes.

// verilator lint_off DECLFILENAME
// verilator lint_off MULTITOP
// verilator lint_off BLKSEQ

package lcdsim_pkg;
  timeunit 1ps; timeprecision 1ps;

  // See lcdsim/lcd_c.h.
  import "DPI-C" function int lcdsim_open(string lcd_module, string flags, string name);
  import "DPI-C" function string lcdsim_error();
  import "DPI-C" function int lcdsim_apply(int lcd, longint at, int high, int unknown, int floating);
  import "DPI-C" function int lcdsim_apply_wires(
    int lcd, longint at, int high, int unknown, int floating, int idle
  );
  import "DPI-C" function int lcdsim_drive(int lcd, longint at);
  import "DPI-C" function longint lcdsim_next_drive_change(int lcd, longint at);
  import "DPI-C" function string lcdsim_row(int lcd, longint at, int number);
  import "DPI-C" function string lcdsim_take_messages(int lcd);
  import "DPI-C" function int lcdsim_expect_row(int lcd, longint at, int number, string text);
  import "DPI-C" function int lcdsim_finish(int lcd, longint at);
  import "DPI-C" function string lcdsim_report(int lcd);

  // What db_i of lcdsim_lcd_split carries: the wires, with the level of a line that nobody drives,
  // or the master's output alone.
  typedef enum int {
    WiresIdleLow = 0, WiresIdleHigh = 1, WiresIdleFloating = 3, MasterOnly = -1
  } bus_view_e;

  int running = 0;
  int not_passed = 0;
endpackage

// The module with its connector's pins.
module lcdsim_lcd #(
  parameter string Module   = "jhd659",  // A built-in name, or a profile's FILE.toml
  parameter string Flags    = "",        // As for the program: "--powered-for 0ms --json lcd.json"
  parameter int    BusWidth = 8,         // 4 for DB7..4
  parameter int    Enables  = 1,         // 2 for a 40x4: e[1] is E2
  parameter bit    PulledUp = 1'b0       // The testbench has pull-ups on db
) (
  input  wire [Enables-1:0]  e,
  input  wire                rs,
  input  wire                rw,
  inout  wire [BusWidth-1:0] db
);
  timeunit 1ps; timeprecision 1ps;
  import lcdsim_pkg::*;

`ifdef VERILATOR
  localparam bus_view_e Unpulled = WiresIdleLow;  // A module cannot see Z on its ports here.
`else
  localparam bus_view_e Unpulled = WiresIdleFloating;
`endif

  wire [BusWidth-1:0] answer, answering;
  for (genvar n = 0; n < BusWidth; n++) begin : g_driver
    assign db[n] = answering[n] ? answer[n] : 1'bz;
  end

  lcdsim_lcd_split #(
    .Module(Module), .Flags(Flags), .BusWidth(BusWidth), .Enables(Enables),
    .View(PulledUp ? WiresIdleHigh : Unpulled)
  ) split (
    .e_i(e), .rs_i(rs), .rw_i(rw), .db_i(db), .db_oe_i(1'b1), .db_o(answer), .db_oe_o(answering)
  );

  function automatic string row(int number);
    return split.row(number);
  endfunction

  function automatic void expect_row(int number, string text);
    split.expect_row(number, text);
  endfunction
endmodule

// The module behind an I2C backpack. The testbench must pull both lines up.
module lcdsim_lcd_i2c #(
  parameter string Module  = "jhd659",
  parameter string Flags   = "",
  parameter string Adapter = "pcf8574"  // As for --adapter
) (
  inout wire sda,
  input wire scl
);
  timeunit 1ps; timeprecision 1ps;

  // verilator lint_off UNUSEDSIGNAL
  wire [7:0] answer, answering;
  // verilator lint_on UNUSEDSIGNAL
  assign sda = answering[0] ? 1'b0 : 1'bz;

  lcdsim_lcd_split #(
    .Module(Module), .Flags({Flags, " --adapter '", Adapter, "'"}), .View(lcdsim_pkg::WiresIdleHigh)
  ) split (
    .e_i(1'b0), .rs_i(1'b0), .rw_i(1'b0), .db_i({6'b0, scl, sda}), .db_oe_i(1'b1), .db_o(answer),
    .db_oe_o(answering)
  );

  function automatic string row(int number);
    return split.row(number);
  endfunction

  function automatic void expect_row(int number, string text);
    split.expect_row(number, text);
  endfunction
endmodule

// The module for a master with separate data in, out and enable. This one sees exactly when the master
// drives, in a two-state simulator too.
module lcdsim_lcd_split #(
  parameter string Module   = "jhd659",
  parameter string Flags    = "",
  parameter int    BusWidth = 8,
  parameter int    Enables  = 1,
  parameter lcdsim_pkg::bus_view_e View = lcdsim_pkg::MasterOnly
) (
  input  wire  [Enables-1:0]  e_i,
  input  wire                 rs_i,
  input  wire                 rw_i,
  input  wire  [BusWidth-1:0] db_i,     // From the master
  input  wire                 db_oe_i,
  output logic [BusWidth-1:0] db_o,     // To the master: read data while valid, else all ones
  output logic [BusWidth-1:0] db_oe_o   // The lines that the module drives
);
  timeunit 1ps; timeprecision 1ps;
  import lcdsim_pkg::*;
  // Inlined, Verilator 5.006 would take the delay below in the parent's time unit.
  /* verilator no_inline_module */

  if (BusWidth != 4 && BusWidth != 8) begin : g_bad_width
    $fatal(1, "lcdsim: BusWidth must be 4 or 8");
  end
  if (Enables != 1 && Enables != 2) begin : g_bad_enables
    $fatal(1, "lcdsim: Enables must be 1 or 2");
  end

  string  name = $sformatf("%m");
  int     lcd = 0;
  longint alarm;

  // Opens on first use, since another process may call in before this module's own have run.
  function automatic int handle();
    if (lcd == 0) begin
      // Leaves out the ".split" that lcdsim_lcd adds.
      lcd = lcdsim_open(Module, Flags, View == MasterOnly ? name : name.substr(0, name.len() - 7));
      if (lcd < 0) $fatal(1, "lcdsim: %s", lcdsim_error());
      running++;
    end
    return lcd;
  endfunction

  // Row `number`, from 1, without trailing blanks.
  function automatic string row(int number);
    return lcdsim_row(handle(), $time, number);
  endfunction

  // Fails the run unless that row shows `text` now.
  function automatic void expect_row(int number, string text);
    void'(lcdsim_expect_row(handle(), $time, number, text));
  endfunction

  function automatic void apply_pins();
    logic [11:0] pins = {2'(e_i), rw_i, rs_i, 8'(db_i) << (8 - BusWidth)};
    int high = 0, unknown = 0, floating = 0;
    for (int n = 0; n < 12; n++) begin
      if (n < 8 && (n < 8 - BusWidth || db_oe_i === 1'b0)) floating[n] = 1'b1;
      else if (n < 8 && db_oe_i !== 1'b1) unknown[n] = 1'b1;
      else if (pins[n] === 1'b1) high[n] = 1'b1;
`ifndef VERILATOR
      else if (pins[n] === 1'bz) floating[n] = 1'b1;
      else if (pins[n] === 1'bx) unknown[n] = 1'b1;
`endif
    end
    if (View == MasterOnly) void'(lcdsim_apply(handle(), $time, high, unknown, floating));
    else void'(lcdsim_apply_wires(handle(), $time, high, unknown, floating, View));
  endfunction

  always begin : follow_pins
    int drive;
    longint next;
    // Under Verilator, assignments settle after processes start, and raise no event.
    // verilator lint_off ZERODLY
    if ($time == 0) #0;
    // verilator lint_on ZERODLY
    apply_pins();
    drive = lcdsim_drive(lcd, $time);
    if (drive < 0) $fatal(1, "lcdsim: %s", lcdsim_error());
    db_o = drive[7-:BusWidth];
    db_oe_o = drive[15-:BusWidth];
    next = lcdsim_next_drive_change(lcd, $time);
    if (next >= 0) alarm <= #(next - $time) next;
    $write("%s", lcdsim_take_messages(lcd));
    @(e_i or rs_i or rw_i or db_i or db_oe_i or alarm);
  end

  // The last instance stops the simulator, so that all have reported by then.
  final begin
    if (lcd >= 0) begin
      apply_pins();
      if (lcdsim_finish(lcd, $time) != 0) not_passed++;
      $write("%s", lcdsim_report(lcd));
      running--;
      if (running == 0 && not_passed > 0) $fatal(1, "lcdsim: %0d did not pass", not_passed);
    end
  end
endmodule

// verilator lint_on BLKSEQ
// verilator lint_on MULTITOP
// verilator lint_on DECLFILENAME
