// Moves one byte over the HD44780 bus: one E pulse, or two on a 4-bit bus.
// Times are in clock cycles, and each pin is active for just the time that its parameter gives.
// Waiting until the controller can take the byte is the caller's job.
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

  // The clock edges of one pulse. Edge 0 takes the request.
  localparam int Rise      = Lead;
  localparam int WriteFall = Rise + High;
  localparam int Drive     = WriteFall - DataSetup;
  localparam int Release   = WriteFall + DataHold;
  localparam int Sample    = Rise + ReadDelay;
  localparam int ReadFall  = Reads != 0 ? larger(WriteFall, Sample) : WriteFall;

  // RS and R/W stay put between nibbles, so at a slow clock these lie closer than transfers do.
  localparam int NibbleGap = larger(larger(Period, ReadFall + 1 - Rise), Release - Drive);
  localparam int LowNibble = larger(Release, NibbleGap);
  localparam int Turnaround = Reads != 0 ? ReadFall + ReadRelease - Drive : 0;
  localparam int Next = larger(larger(Period, Turnaround),
                               larger(Release, ReadFall + larger(AddressHold, 1)));
  localparam int PhaseBits = $clog2(Next + (BusWidth == 4 ? NibbleGap : 0) + 2);

  logic [PhaseBits-1:0] phase_q = '0;  // the number of the coming edge; 0 when idle
  logic                 busy_q = 1'b0, done_q = 1'b0;
  logic [Enables-1:0]   e_q = '0, select_q = '0;
  logic                 rs_q = 1'b0, rw_q = 1'b0, oe_q = 1'b0;
  logic                 read_q = 1'b0, pair_q = 1'b0;
  logic [7:0]           write_data_q = '0, read_data_q = '0;

  // Events on edge 0 belong to the request that is only now being taken.
  logic [Enables-1:0] select;
  logic               reading, pair;
  assign select  = Rise == 0 && start_i ? select_i : select_q;
  assign reading = Reads != 0 && read_q;
  assign pair    = BusWidth == 4 && pair_q;

  // Is this edge `n` of the first pulse, of the second, of either, of the last?
  `define LCD_FIRST(n)  ((n) == 0 ? start_i : phase_q == PhaseBits'(n))
  `define LCD_SECOND(n) (pair && phase_q == PhaseBits'((n) + NibbleGap))
  `define LCD_EITHER(n) (`LCD_FIRST(n) || `LCD_SECOND(n))
  `define LCD_LAST(n)   (pair ? `LCD_SECOND(n) : `LCD_FIRST(n))
  logic rise, fall, last_fall, drop_address, drive, release_db, low_nibble, sample, free;
  assign rise         = `LCD_EITHER(Rise);
  assign fall         = reading ? `LCD_EITHER(ReadFall) : `LCD_EITHER(WriteFall);
  assign last_fall    = reading ? `LCD_LAST(ReadFall) : `LCD_LAST(WriteFall);
  assign drop_address = reading ? `LCD_LAST(ReadFall + AddressHold)
                                : `LCD_LAST(WriteFall + AddressHold);
  assign drive        = Drive == 0 && start_i ? !read_i : !reading && `LCD_EITHER(Drive);
  assign release_db   = `LCD_EITHER(Release);
  assign low_nibble   = pair && `LCD_FIRST(LowNibble);
  assign sample       = reading && `LCD_EITHER(Sample);
  assign free         = `LCD_LAST(Next - 1);
  `undef LCD_FIRST
  `undef LCD_SECOND
  `undef LCD_EITHER
  `undef LCD_LAST

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      phase_q <= '0;
      busy_q  <= 1'b0;
      done_q  <= 1'b0;
      e_q     <= '0;
      rs_q    <= 1'b0;
      rw_q    <= 1'b0;
      oe_q    <= 1'b0;
    end else begin
      phase_q <= busy_q ? phase_q + 1'b1 : PhaseBits'(start_i);
      busy_q  <= start_i || (busy_q && !free);
      done_q  <= last_fall;
      e_q     <= rise ? select : fall ? '0 : e_q;
      rs_q    <= start_i ? rs_i : rs_q && !drop_address;
      rw_q    <= Reads != 0 && (start_i ? read_i : rw_q && !drop_address);
      oe_q    <= drive || (oe_q && !release_db);
    end
  end

  always_ff @(posedge clk_i) begin
    if (start_i) begin
      select_q     <= select_i;
      read_q       <= read_i;
      pair_q       <= !single_i;
      write_data_q <= data_i;
    end else if (low_nibble) begin
      write_data_q[7:4] <= write_data_q[3:0];
    end
    if (sample) read_data_q <= 8'({read_data_q, db_i});
  end

  assign ready_o  = !busy_q;
  assign done_o   = done_q;
  assign data_o   = read_data_q;
  assign lcd_e_o  = e_q;
  assign lcd_rs_o = rs_q;
  assign lcd_rw_o = rw_q;
  assign db_o     = write_data_q[7-:BusWidth];
  assign db_oe    = oe_q;
endmodule
