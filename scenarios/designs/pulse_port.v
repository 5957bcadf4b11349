// The least that a bus master can be: one pulse on E for each request, then a pause. Initialising
// is left to the host, so scenarios can get it wrong. Made for a 1 MHz clock.
module pulse_port (
  input  wire       clk,
  input  wire       valid,
  output wire       ready,
  input  wire       is_data,
  input  wire       is_read,
  input  wire       wrong_way,  // drives DB on a read, or releases it on a write
  input  wire [7:0] data,
  output reg        lcd_e  = 1'b0,
  output reg        lcd_rs = 1'b0,
  output reg        lcd_rw = 1'b0,
  inout  wire [7:0] lcd_db
);
  reg [5:0] step  = 6'd0;
  reg [7:0] value = 8'h00;
  reg       drive = 1'b1;

  assign ready  = step == 6'd0;
  assign lcd_db = drive ? value : 8'bz;

  always @(posedge clk) begin
    if (valid && ready) begin
      lcd_rs <= is_data;
      lcd_rw <= is_read;
      value  <= data;
      drive  <= is_read == wrong_way;
    end
    if (valid || !ready) step <= step + 6'd1;
    lcd_e <= step == 6'd1;
  end
endmodule
