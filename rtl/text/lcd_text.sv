// A text display: write characters into its buffer at any time, and it keeps the glass up to date.
// It never reads the module, so DB is a plain output. See docs/text-display.md.
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_text #(
  parameter int ClkHz    = 50_000_000,
  parameter int Columns  = 16,  // 1 to 40
  parameter int Rows     = 2,   // 1, 2 or 4
  parameter int BusWidth = 8,   // 4 (DB7..4) or 8
  parameter     Text     = "",  // the buffer at power-up, row after row; the rest is blank
  // These suit every built-in profile, with room to spare. lcd_master explains them.
  parameter int MarginNs  = 50,
  parameter int ExecNs    = 55_000,
  parameter int ClearNs   = 1_800_000,
  parameter int PowerOnNs = 50_000_000
) (
  input  logic       clk_i,
  input  logic       rst_ni,    // leaves the buffer as it is
  // Write port: never stalls. Rows and columns count from 0; a place off the glass is not shown.
  input  logic       write_i,
  input  logic [1:0] row_i,
  input  logic [5:0] column_i,
  input  logic [7:0] char_i,
  input  logic       init_i,    // a rise initialises the module again
  output logic       synced_o,  // the whole buffer has been sent
  // Panel pins. More than 80 characters take two controllers, and bit 1 of E is then E2.
  output logic [(Columns * Rows > 80 ? 1 : 0):0] lcd_e_o,
  output logic                                   lcd_rs_o,
  output logic                                   lcd_rw_o,
  output logic [7:8-BusWidth]                    lcd_db_o
);
  localparam int Cells   = Columns * Rows;
  localparam int Enables = Cells > 80 ? 2 : 1;
  localparam int Thd1Ns  = 20;  // the longest hold time

  // One spare byte on the left, as an empty string has no bits in some tools.
  localparam int TextBytes = $bits(Text) / 8;
  localparam logic [8*TextBytes+7:0] Letters = (8 * TextBytes + 8)'(Text);

  // As in lcd_master.
`ifdef __ICARUS__
  `define LCD_REQUIRE(name, holds, message) \
    if (!(holds)) begin : name lcd_text_has_a_bad_parameter name (); end
`else
  `define LCD_REQUIRE(name, holds, message) \
    if (!(holds)) begin : name $error(message); lcd_text_has_a_bad_parameter stop (); end
`endif
  `LCD_REQUIRE(bad_columns, Columns >= 1 && Columns <= 40, "lcd_text: Columns must be 1 to 40")
  `LCD_REQUIRE(bad_rows, Rows == 1 || Rows == 2 || Rows == 4, "lcd_text: Rows must be 1, 2 or 4")
  `LCD_REQUIRE(long_text, TextBytes <= Cells, "lcd_text: Text is longer than Columns * Rows")
  `undef LCD_REQUIRE

  // ---- The buffer, in a form that maps to one block RAM.

  function automatic logic [7:0] first_char(input int row, input int column);
    int         from_end;
    logic [7:0] letter;
    from_end   = TextBytes - 1 - (row * Columns + column);
    letter     = column < Columns && from_end >= 0 ? 8'(Letters >> 8 * from_end) : 8'h00;
    first_char = letter == 8'h00 ? 8'h20 : letter;
  endfunction

  logic [7:0] buffer_q[0:255];
  logic [7:0] char_q = 8'h20;
  logic [1:0] row_q = '0;
  logic [5:0] column_q = '0;

  initial begin
    for (int place = 0; place < 256; place++) buffer_q[place] = first_char(place / 64, place % 64);
  end

  // char_q is a cycle late, but lcd_master needs several between two commands.
  always @(posedge clk_i) begin
    if (write_i) buffer_q[{row_i, column_i}] <= char_i;
    char_q <= buffer_q[{row_q, column_q}];
  end

  // ---- Initialising again: let the byte on the bus end, wait out its hold times, reset the master.

  localparam int Hold = 1 + 32'(64'(ClkHz) * (64'(Thd1Ns) + 64'(MarginNs)) / 64'd1_000_000_000);
  localparam int HoldBits = $clog2(Hold + 1);

  logic                init_q = 1'b0, asked_q = 1'b0, restart_q = 1'b0;
  logic [HoldBits-1:0] held_q = '0;
  logic                ready, asks, held;

  assign asks = init_i && !init_q;
  assign held = held_q == HoldBits'(Hold);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      init_q    <= 1'b0;
      asked_q   <= 1'b0;
      held_q    <= '0;
      restart_q <= 1'b0;
    end else begin
      init_q    <= init_i;
      asked_q   <= asks || (asked_q && !held);
      held_q    <= asked_q && ready && !held ? held_q + 1'b1 : '0;
      restart_q <= held;
    end
  end

  logic run_n;
  assign run_n = rst_ni && !restart_q;

  // ---- Drawing: any write is followed by a whole pass, of each row's address and characters.

  logic stale_q = 1'b1;  // no pass has started since the last write
  logic drawing_q = 1'b0, addressed_q = 1'b0, synced_q = 1'b0;
  logic valid, taken, row_ends, pass_ends;

  assign valid     = drawing_q && !asked_q;
  assign taken     = valid && ready;
  assign row_ends  = addressed_q && column_q == 6'(Columns - 1);
  assign pass_ends = row_ends && row_q == 2'(Rows - 1);

  always_ff @(posedge clk_i or negedge run_n) begin
    if (!run_n) begin
      stale_q     <= 1'b1;
      drawing_q   <= 1'b0;
      addressed_q <= 1'b0;
      synced_q    <= 1'b0;
      row_q       <= '0;
      column_q    <= '0;
    end else begin
      stale_q   <= write_i || (stale_q && (drawing_q || !ready));
      drawing_q <= drawing_q ? !(taken && pass_ends) : stale_q && ready;
      synced_q  <= ready && !(write_i || stale_q || drawing_q || asks || asked_q);
      if (taken) begin
        addressed_q <= !row_ends;
        column_q    <= addressed_q && !row_ends ? column_q + 1'b1 : '0;
        if (row_ends) row_q <= pass_ends ? '0 : row_q + 1'b1;
      end
    end
  end

  assign synced_o = synced_q;

  // Rows 3 and 4 are a second controller's, or else go on where rows 1 and 2 end.
  logic [7:0] go_to_row;
  assign go_to_row = {1'b1, row_q[0], Enables == 1 && row_q[1] ? 6'(Columns) : 6'd0};

  logic       unused_rsp_valid, unused_error, unused_db_oe;
  logic [7:0] unused_rsp_data;

  lcd_master #(
    .ClkHz(ClkHz), .BusWidth(BusWidth), .Enables(Enables), .Reads(0), .TwoLines(Rows > 1 ? 1 : 0),
    .Thd1Ns(Thd1Ns), .MarginNs(MarginNs), .ExecNs(ExecNs), .ClearNs(ClearNs),
    .PowerOnNs(PowerOnNs), .InitWait1Ns(5_000_000), .InitWait2Ns(150_000)
  ) u_master (
    .clk_i, .rst_ni(run_n),
    .cmd_valid_i(valid), .cmd_ready_o(ready), .cmd_rs_i(addressed_q), .cmd_read_i(1'b0),
    .cmd_data_i(addressed_q ? char_q : go_to_row), .cmd_select_i(Enables'({row_q[1], !row_q[1]})),
    .rsp_valid_o(unused_rsp_valid), .rsp_data_o(unused_rsp_data), .error_o(unused_error),
    .lcd_e_o, .lcd_rs_o, .lcd_rw_o, .db_o(lcd_db_o), .db_oe(unused_db_oe), .db_i({BusWidth{1'b0}})
  );
endmodule
