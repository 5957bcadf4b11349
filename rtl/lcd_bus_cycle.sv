// Moves one byte over the HD44780 bus: one E pulse, or two on a 4-bit bus.
// Times are in clock cycles, and each pin is active for just the time that its parameter gives.
// Waiting until the controller can take the byte is the caller's job.
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_bus_cycle #(
  parameter int BusWidth    = 8,
  parameter int Enables     = 1,
  parameter int Reads       = 1,
  parameter int Period      = 50,  // E rise to E rise, at least
  parameter int Lead        = 3,   // start, where RS and R/W change, to E rise
  parameter int High        = 23,  // E rise to E fall; 1 or more
  parameter int AddressHold = 1,   // E fall to RS and R/W going low
  parameter int DataSetup   = 10,  // DB driven to E fall; 1 to Lead + High
  parameter int DataHold    = 1,   // E fall to DB released
  parameter int ReadDelay   = 18,  // E rise to DB sampled; 1 or more
  parameter int ReadRelease = 1    // a read's E fall to DB driven, at least
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  // Request: taken on a clock edge where start_i is high, which it may be only with ready_o.
  input  logic                start_i,
  output logic                ready_o,
  input  logic                rs_i,
  input  logic                read_i,
  input  logic                single_i,  // on a 4-bit bus, send the high nibble alone
  input  logic [7:0]          data_i,
  input  logic [Enables-1:0]  select_i,
  // Result: done_o is high for the cycle after the last E fall, never later than ready_o rises.
  output logic                done_o,
  output logic [7:0]          data_o,
  // Pins, each straight from a register.
  output logic [Enables-1:0]  lcd_e_o,
  output logic                lcd_rs_o,
  output logic                lcd_rw_o,
  output logic [BusWidth-1:0] db_o,
  output logic                db_oe,
  input  logic [BusWidth-1:0] db_i
);
  function automatic int larger(input int a, input int b);
    larger = a > b ? a : b;
  endfunction

  // The clock edges of one pulse. Edge 0 launches it, and edge Next may launch another.
  localparam int Rise       = Lead;
  localparam int WriteFall  = Rise + High;
  localparam int Drive      = WriteFall - DataSetup;
  localparam int Release    = WriteFall + DataHold;
  localparam int Sample     = Rise + ReadDelay;
  localparam int ReadFall   = Reads != 0 ? larger(WriteFall, Sample) : WriteFall;
  localparam int Turnaround = Reads != 0 ? ReadFall + ReadRelease - Drive : 0;
  localparam int Next = larger(larger(Period, Turnaround),
                               larger(Release, ReadFall + larger(AddressHold, 1)));
  localparam int PhaseBits = $clog2(Next + 1);

  logic [PhaseBits-1:0] phase_q = '0;     // the number of the coming edge; 0 when idle
  logic                 pulsing_q = 1'b0;
  logic                 half_q = 1'b0;    // the low nibble is still to be launched
  logic                 read_q = 1'b0, done_q = 1'b0;
  logic [Enables-1:0]   e_q = '0, select_q = '0;
  logic                 rs_q = 1'b0, rw_q = 1'b0, oe_q = 1'b0;
  logic [7:0]           write_data_q = '0, read_data_q = '0;

  function automatic logic at(input logic [PhaseBits-1:0] phase, input int number);
    at = 32'(phase) == number;
  endfunction

  logic launch, low_nibble, reading;
  assign low_nibble = half_q && !pulsing_q;
  assign launch     = start_i || low_nibble;
  assign reading    = Reads != 0 && read_q;

  // Only Rise and Drive can be edge 0, where the request is not yet in its registers.
  logic rise, fall, drive, drop_address;
  assign rise         = Rise == 0 ? launch : at(phase_q, Rise);
  assign fall         = reading ? at(phase_q, ReadFall) : at(phase_q, WriteFall);
  assign drive        = Drive == 0 ? (start_i ? !read_i : low_nibble && !reading)
                                   : at(phase_q, Drive) && !reading;
  assign drop_address = !half_q && (reading ? at(phase_q, ReadFall + AddressHold)
                                            : at(phase_q, WriteFall + AddressHold));

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      phase_q   <= '0;
      pulsing_q <= 1'b0;
      half_q    <= 1'b0;
      done_q    <= 1'b0;
      e_q       <= '0;
      rs_q      <= 1'b0;
      rw_q      <= 1'b0;
      oe_q      <= 1'b0;
    end else begin
      phase_q   <= pulsing_q ? phase_q + 1'b1 : PhaseBits'(launch);
      pulsing_q <= launch || (pulsing_q && !at(phase_q, Next - 1));
      half_q    <= BusWidth == 4 && (start_i ? !single_i : half_q && pulsing_q);
      done_q    <= fall && !half_q;
      e_q       <= rise ? (Rise == 0 && start_i ? select_i : select_q) : fall ? '0 : e_q;
      rs_q      <= start_i ? rs_i : rs_q && !drop_address;
      rw_q      <= Reads != 0 && (start_i ? read_i : rw_q && !drop_address);
      oe_q      <= drive || (oe_q && !at(phase_q, Release));
    end
  end

  always_ff @(posedge clk_i) begin
    if (start_i) begin
      select_q     <= select_i;
      read_q       <= read_i;
      write_data_q <= data_i;
    end else if (low_nibble) begin
      write_data_q[7:4] <= write_data_q[3:0];
    end
    if (reading && at(phase_q, Sample)) read_data_q <= 8'({read_data_q, db_i});
  end

  assign ready_o  = !pulsing_q && !half_q;
  assign done_o   = done_q;
  assign data_o   = read_data_q;
  assign lcd_e_o  = e_q;
  assign lcd_rs_o = rs_q;
  assign lcd_rw_o = rw_q;
  assign db_o     = write_data_q[7-:BusWidth];
  assign db_oe    = oe_q;
endmodule
