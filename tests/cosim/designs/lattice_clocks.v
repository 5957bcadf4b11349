module top (input clk, input [3:0] choice, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [15:0] clocks;
  (* FREQUENCY_PIN_CLKOP = "25" *)
  EHXPLLL #(.CLKI_DIV(2), .CLKFB_DIV(5), .CLKOP_DIV(20), .CLKOS_DIV(100), .CLKOS_ENABLE("ENABLED"))
    ecp5 (.CLKI(clk), .CLKFB(clocks[0]), .CLKOP(clocks[0]), .CLKOS(clocks[1]), .ENCLKOP(1'b0));
  OSCH slowest (.STDBY(1'b0), .OSC(clocks[2]));
  OSCH chosen (.STDBY(1'b0), .OSC(clocks[3])) /* synthesis NOM_FREQ="53.2" */;
  EHXPLLJ #(.FEEDBK_PATH("INT_DIVB"), .CLKOS_DIV(40), .CLKOP_DIV(20))
    machxo2 (.CLKI(clk), .CLKOP(clocks[4]));
  greeter greeter (clocks[choice], 1'b0, "Hi", 1'b0, lcd_e, lcd_rs, lcd_db);
endmodule
