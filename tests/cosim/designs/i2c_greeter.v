// Writes "OK" through the usual PCF8574 board, from a clock of 400 kHz. It repeats a transfer that
// is not acknowledged, waits for SCL to rise, and polls the busy flag after each byte.
module i2c_greeter (
  input            clk,
  input      [6:0] address,
  input            sda,
  input            scl,
  output reg       sda_low = 0,
  output reg       scl_low = 0
);
  localparam [63:0] Nibbles = 64'h3332_280C_0106_4F4B;

  reg [14:0] pause = 20000;
  reg [6:0] tick = 0;   // Four for each bit of a transfer.
  reg [3:0] stage = 0;  // Three transfers write a nibble, and six more read the status.
  reg [4:0] index = 0;
  reg refused = 0, busy = 0;

  wire reads = stage == 5;
  wire [7:0] port = stage < 3 ? {Nibbles[60-4*index[3:0]+:4], 1'b1, stage == 1, 1'b0, index >= 12}
                              : {5'h1F, stage == 4 || stage == 7, 2'b10};
  wire [19:0] frame = {1'b0, address, reads, 1'b1, reads ? 8'hFF : port, 2'b10};

  always @(posedge clk)
    if (pause > 0) pause <= pause - 1;
    else if (index < 16 && (scl || scl_low)) begin
      sda_low <= tick < 80 && !frame[19-tick[6:2]];
      scl_low <= tick >= 3 && tick < 77 && tick[1] == tick[0];
      if (tick == 38) refused <= sda;
      if (tick == 42 && reads) busy <= sda;
      tick <= tick < 84 ? tick + 1 : 0;
      if (tick == 84 && !refused) begin
        stage <= stage + 1;
        if (stage == 8 && busy) stage <= 3;
        else if (stage == 8 || (stage == 2 && (index < 4 || !index[0]))) begin
          stage <= 0;
          index <= index + 1;
          if (index < 4) pause <= 2000;
        end
      end
    end
endmodule
