// Holds one command until its controllers can take it, then hands it to the bus.
// It learns that from the wait timer, or by polling the busy flag of each controller in turn.
`ifdef VERILATOR_STD_SV_  // Older Verilators, which lack this macro, refuse the warning's name.
/* verilator lint_off PROCASSINIT */  // The initial values are the power-up state.
`endif
module lcd_sequencer #(
  parameter int Enables     = 1,
  parameter int PollBusy    = 0,
  parameter int Reads       = 1,
  parameter int PollTimeout = 500_000  // cycles
) (
  input  logic               clk_i,
  input  logic               rst_ni,
  // Command: taken on a clock edge where valid and ready are both high.
  input  logic               valid_i,
  output logic               ready_o,
  input  logic               rs_i,
  input  logic               read_i,
  input  logic               wake_i,  // one pulse, and no polling
  input  logic [7:0]         data_i,
  input  logic [Enables-1:0] select_i,
  output logic               read_done_o,
  output logic               error_o,
  // To lcd_wait_timer.
  output logic               timer_restart_o,
  output logic               timer_clear_o,
  input  logic               may_write_i,
  input  logic               may_read_i,
  // To lcd_bus_cycle.
  output logic               bus_start_o,
  input  logic               bus_ready_i,
  output logic               bus_rs_o,
  output logic               bus_read_o,
  output logic               bus_single_o,
  output logic [7:0]         bus_data_o,
  output logic [Enables-1:0] bus_select_o,
  input  logic               bus_done_i,
  input  logic               busy_flag_i
);
  localparam int TimeoutBits = $clog2(PollTimeout + 2);

  // Two controllers that answered together would fight over DB, so a read goes to one.
  function automatic logic [Enables-1:0] first_of(input logic [Enables-1:0] mask);
    first_of = Enables'(mask == Enables'(2) && Enables == 2 ? 2 : 1);
  endfunction

  logic                   held_q = 1'b0;  // a command has been taken and is not yet done
  logic                   sent_q = 1'b0;  // it is on the bus
  logic                   rs_q = 1'b0, read_q = 1'b0, wake_q = 1'b0, error_q = 1'b0;
  logic [7:0]             data_q = '0;
  logic [Enables-1:0]     select_q = '0;
  logic [Enables-1:0]     unpolled_q = '0;  // controllers not yet seen idle
  logic [TimeoutBits-1:0] polled_for_q = '0;

  logic               take, status_read, finished;
  logic [Enables-1:0] select;
  assign take        = ready_o && valid_i && (Reads != 0 || !read_i);
  assign select      = Enables == 1 || read_i ? first_of(select_i) : select_i;
  assign status_read = read_q && !rs_q;
  assign finished    = sent_q && bus_done_i;

  logic               needs_poll, answered, timed_out, polling;
  logic [Enables-1:0] unpolled;
  assign needs_poll = !wake_i && (rs_i || !read_i);
  assign answered   = PollBusy != 0 && bus_done_i && !sent_q;
  assign timed_out  = polled_for_q == TimeoutBits'(PollTimeout);
  assign unpolled   = answered && (!busy_flag_i || timed_out) ? unpolled_q & ~first_of(unpolled_q)
                                                              : unpolled_q;
  assign polling    = unpolled != '0;

  logic timed, waited;
  assign timed  = (PollBusy == 0 || wake_q) && !status_read;
  assign waited = !timed || (read_q ? may_read_i : may_write_i);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      held_q     <= 1'b0;
      sent_q     <= 1'b0;
      unpolled_q <= '0;
      error_q    <= 1'b0;
    end else begin
      held_q     <= take || (held_q && !finished);
      sent_q     <= (bus_start_o && !polling) || (sent_q && !bus_done_i);
      unpolled_q <= PollBusy == 0 ? '0 : take && needs_poll ? select : unpolled;
      error_q    <= error_q || (answered && busy_flag_i && timed_out);
    end
  end

  always_ff @(posedge clk_i) begin
    if (ready_o) begin
      rs_q     <= rs_i;
      read_q   <= Reads != 0 && read_i;
      wake_q   <= wake_i;
      data_q   <= data_i;
      select_q <= select;
    end
    if (ready_o) polled_for_q <= '0;
    else if (!timed_out) polled_for_q <= polled_for_q + 1'b1;
  end

  assign ready_o         = !held_q;
  assign read_done_o     = finished && read_q;
  assign error_o         = PollBusy != 0 && error_q;
  assign timer_restart_o = finished && !status_read;
  assign timer_clear_o   = !rs_q && data_q[7:2] == '0;
  assign bus_start_o     = held_q && !sent_q && bus_ready_i && waited;
  assign bus_rs_o        = !polling && rs_q;
  assign bus_read_o      = polling || read_q;
  assign bus_single_o    = wake_q;
  assign bus_data_o      = data_q;
  assign bus_select_o    = Enables == 1 ? '1 : polling ? first_of(unpolled) : select_q;
endmodule
