// Bus master for HD44780-class character LCDs. It initialises the module, then carries out the
// host's commands, each as soon as the datasheet allows. See docs/bus-master.md.
// This file turns the datasheet's figures into clock cycles and joins the parts.
module lcd_master #(
  parameter int ClkHz    = 50_000_000,
  parameter int BusWidth = 8,  // 4 (DB7..4) or 8
  parameter int Enables  = 1,  // 2 for the two controllers of a 40x4
  parameter int PollBusy = 0,  // 1 polls the busy flag; 0 waits out the slowest oscillator
  parameter int Reads    = 1,  // 0 leaves out all read logic, and R/W stays low
  parameter int TwoLines = 1,
  parameter int TallFont = 0,  // 5x10 dots; one line only
  // AC limits. The defaults are those of the slower 5 V modules and of the chips at 3 V.
  parameter int TcNs     = 1000,  // E rise to E rise
  parameter int TpwNs    = 450,   // E high
  parameter int Tsp1Ns   = 60,    // RS and R/W to E rise
  parameter int Thd1Ns   = 20,    // E fall to RS and R/W
  parameter int Tsp2Ns   = 195,   // write data to E fall
  parameter int Thd2Ns   = 10,    // E fall to write data
  parameter int TdNs     = 360,   // E rise to read data
  parameter int MarginNs = 0,     // added to each AC limit, for the board's skew and edge times
  // Execution times, as the instruction table gives them at TableFoscKhz.
  parameter int ExecNs       = 40_000,
  parameter int ClearNs      = 1_640_000,
  parameter int TableFoscKhz = 250,
  parameter int MinFoscKhz   = 190,
  // Start-up and polling.
  parameter int PowerOnNs     = 15_000_000,  // reset to the first E rise
  parameter int InitWait1Ns   = 4_100_000,
  parameter int InitWait2Ns   = 100_000,
  parameter int PollTimeoutNs = 10_000_000
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  // Command: taken on a clock edge where valid and ready are both high.
  input  logic                cmd_valid_i,
  output logic                cmd_ready_o,
  input  logic                cmd_rs_i,      // 0 = instruction or status, 1 = data
  input  logic                cmd_read_i,
  input  logic [7:0]          cmd_data_i,
  input  logic [Enables-1:0]  cmd_select_i,  // mask of controllers; ignored with one enable
  // Read data: valid for one cycle.
  output logic                rsp_valid_o,
  output logic [7:0]          rsp_data_o,
  output logic                error_o,       // a poll has timed out since reset
  // Panel pins: all registered, and low from power-up.
  output logic [Enables-1:0]  lcd_e_o,
  output logic                lcd_rs_o,
  output logic                lcd_rw_o,
  output logic [BusWidth-1:0] db_o,
  output logic                db_oe,
  input  logic [BusWidth-1:0] db_i
);
  localparam int TooLong = 1 << 28;  // cycles; leaves room for sums in an int
  localparam int ReadHoldNs = 5;     // the module drives DB for this long after a read's E fall

  function automatic int larger(input int a, input int b);
    larger = a > b ? a : b;
  endfunction

  // ns * num / den in clock cycles, rounded up. The product can exceed 64 bits.
  function automatic int scaled_cycles(input int ns, input int num, input int den);
    logic [95:0] divisor, quotient;
    divisor  = 96'(larger(den, 1)) * 96'd1_000_000_000;
    quotient = 96'(larger(ns, 0)) * 96'(larger(num, 0)) * 96'(larger(ClkHz, 0));
    quotient = (quotient + divisor - 96'd1) / divisor;
    scaled_cycles = quotient < 96'(TooLong) ? quotient[31:0] : TooLong;
  endfunction

  function automatic int cycles(input int ns);
    cycles = scaled_cycles(ns, 1, 1);
  endfunction

  localparam int Period      = cycles(TcNs + MarginNs);
  localparam int High        = larger(cycles(TpwNs + MarginNs), 1);
  localparam int DataSetup   = larger(cycles(Tsp2Ns + MarginNs), 1);
  localparam int Lead        = larger(cycles(Tsp1Ns + MarginNs), DataSetup - High);
  localparam int AddressHold = cycles(Thd1Ns + MarginNs);
  localparam int DataHold    = cycles(Thd2Ns + MarginNs);
  localparam int ReadDelay   = larger(cycles(TdNs + MarginNs), 1);
  localparam int ReadRelease = cycles(ReadHoldNs + MarginNs);

  localparam int Exec        = scaled_cycles(ExecNs, TableFoscKhz, MinFoscKhz);
  localparam int Clear       = scaled_cycles(ClearNs, TableFoscKhz, MinFoscKhz);
  localparam int PowerOn     = cycles(PowerOnNs);
  localparam int InitWait1   = larger(cycles(InitWait1Ns), Exec);
  localparam int InitWait2   = larger(cycles(InitWait2Ns), Exec);
  localparam int PollTimeout = cycles(PollTimeoutNs);

  // A wait runs from E fall to E fall. The timer restarts a cycle after the first, and a transfer
  // starts Lead + High before the second.
  localparam int Overlap = 1 + Lead + High;

  // Icarus has no $error at elaboration and Verilator's -Wno-fatal goes past one, so a failed
  // check also asks for a module that does not exist.
`ifdef __ICARUS__
  `define LCD_REQUIRE(name, holds, message) \
    if (!(holds)) begin : name lcd_master_has_a_bad_parameter name (); end
`else
  `define LCD_REQUIRE(name, holds, message) \
    if (!(holds)) begin : name $error(message); lcd_master_has_a_bad_parameter stop (); end
`endif
  `LCD_REQUIRE(bad_clock, ClkHz > 0, "lcd_master: ClkHz must be above 0")
  `LCD_REQUIRE(bad_width, BusWidth == 4 || BusWidth == 8, "lcd_master: BusWidth must be 4 or 8")
  `LCD_REQUIRE(bad_enables, Enables == 1 || Enables == 2, "lcd_master: Enables must be 1 or 2")
  `LCD_REQUIRE(bad_switch, (PollBusy | Reads | TwoLines | TallFont) >> 1 == 0,
               "lcd_master: PollBusy, Reads, TwoLines and TallFont must be 0 or 1")
  `LCD_REQUIRE(bad_polling, PollBusy == 0 || Reads != 0, "lcd_master: PollBusy needs Reads=1")
  `LCD_REQUIRE(bad_font, TallFont == 0 || TwoLines == 0, "lcd_master: TallFont needs TwoLines=0")
  `LCD_REQUIRE(bad_limit, (TcNs | TpwNs | Tsp1Ns | Thd1Ns | Tsp2Ns | Thd2Ns | TdNs | MarginNs) >= 0,
               "lcd_master: an AC limit (TcNs to TdNs) or MarginNs is negative")
  `LCD_REQUIRE(long_limit,
               (TcNs | TpwNs | Tsp1Ns | Thd1Ns | Tsp2Ns | Thd2Ns | TdNs | MarginNs) < 1 << 24,
               "lcd_master: an AC limit (TcNs to TdNs) or MarginNs is over 16 ms")
  `LCD_REQUIRE(bad_wait,
               (ExecNs | ClearNs | PowerOnNs | InitWait1Ns | InitWait2Ns | PollTimeoutNs) >= 0,
               "lcd_master: a wait (ExecNs, ClearNs, PowerOnNs to PollTimeoutNs) is negative")
  `LCD_REQUIRE(long_wait, (Clear | PowerOn | InitWait1 | InitWait2 | PollTimeout) < TooLong,
               "lcd_master: a wait is 2**28 clock cycles or longer")
  `LCD_REQUIRE(bad_fosc, TableFoscKhz > 0 && MinFoscKhz > 0,
               "lcd_master: TableFoscKhz and MinFoscKhz must be above 0")
  `undef LCD_REQUIRE

  // The parts get legal widths whatever was asked, so that the messages above come first.
  localparam int Width = BusWidth == 4 ? 4 : 8;
  localparam int Lanes = Enables == 2 ? 2 : 1;

  logic             valid, ready, rs, read, wake;
  logic [7:0]       data, bus_data;
  logic [Lanes-1:0] select, bus_select;
  logic             timer_restart, timer_clear, may_write, may_read;
  logic             bus_start, bus_ready, bus_rs, bus_read, bus_single, bus_done;

  lcd_startup #(
    .BusWidth(Width), .Enables(Lanes), .TwoLines(TwoLines), .TallFont(TallFont)
  ) u_startup (
    .clk_i, .rst_ni,
    .host_valid_i(cmd_valid_i), .host_ready_o(cmd_ready_o), .host_rs_i(cmd_rs_i),
    .host_read_i(cmd_read_i), .host_data_i(cmd_data_i), .host_select_i(cmd_select_i),
    .valid_o(valid), .ready_i(ready), .rs_o(rs), .read_o(read), .wake_o(wake), .data_o(data),
    .select_o(select)
  );

  lcd_sequencer #(
    .Enables(Lanes), .PollBusy(PollBusy), .Reads(Reads), .PollTimeout(PollTimeout)
  ) u_sequencer (
    .clk_i, .rst_ni,
    .valid_i(valid), .ready_o(ready), .rs_i(rs), .read_i(read), .wake_i(wake), .data_i(data),
    .select_i(select), .read_done_o(rsp_valid_o), .error_o,
    .timer_restart_o(timer_restart), .timer_clear_o(timer_clear), .may_write_i(may_write),
    .may_read_i(may_read),
    .bus_start_o(bus_start), .bus_ready_i(bus_ready), .bus_rs_o(bus_rs), .bus_read_o(bus_read),
    .bus_single_o(bus_single), .bus_data_o(bus_data), .bus_select_o(bus_select),
    .bus_done_i(bus_done), .busy_flag_i(rsp_data_o[7])
  );

  // The power-on wait ends at an E rise, and its timer is a cycle ahead: reset restarted it.
  lcd_wait_timer #(
    .PowerOn(PowerOn + 1 - Lead), .InitWait1(InitWait1 - Overlap), .InitWait2(InitWait2 - Overlap),
    .Exec(Exec - Overlap), .Clear(Clear - Overlap), .ReadExtra(High)
  ) u_timer (
    .clk_i, .rst_ni,
    .restart_i(timer_restart), .clear_i(timer_clear), .may_write_o(may_write), .may_read_o(may_read)
  );

  lcd_bus_cycle #(
    .BusWidth(Width), .Enables(Lanes), .Reads(Reads), .Period(Period), .Lead(Lead), .High(High),
    .AddressHold(AddressHold), .DataSetup(DataSetup), .DataHold(DataHold), .ReadDelay(ReadDelay),
    .ReadRelease(ReadRelease)
  ) u_bus (
    .clk_i, .rst_ni,
    .start_i(bus_start), .ready_o(bus_ready), .rs_i(bus_rs), .read_i(bus_read),
    .single_i(bus_single), .data_i(bus_data), .select_i(bus_select), .done_o(bus_done),
    .data_o(rsp_data_o),
    .lcd_e_o, .lcd_rs_o, .lcd_rw_o, .db_o, .db_oe, .db_i
  );
endmodule
