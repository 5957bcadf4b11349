module top (input clk, input [3:0] choice, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [15:0] clocks;
  altpll cyclone4 (.inclk({1'b0, clk}), .clk(clocks[4:0]), .areset(1'b0), .clkena({6{1'b1}}));
  defparam
    cyclone4.width_clock = 5, cyclone4.inclk0_input_frequency = 100000,
    cyclone4.clk0_multiply_by = 5, cyclone4.clk0_divide_by = 2, cyclone4.port_clk0 = "PORT_USED",
    cyclone4.clk1_multiply_by = 1, cyclone4.clk1_divide_by = 4, cyclone4.port_clk1 = "PORT_USED",
    cyclone4.port_clk2 = "PORT_UNUSED";
  altera_pll #(
    .reference_clock_frequency("10.0 MHz"), .number_of_clocks(2),
    .output_clock_frequency0("12.500000 MHz"), .output_clock_frequency1("40.000000 MHz")
  ) cyclone5 (.refclk(clk), .rst(1'b0), .outclk(clocks[6:5]));
  GLOBAL buffer (.in(clk), .out(clocks[7]));
  greeter greeter (clocks[choice], 1'b0, "Hi", 1'b0, lcd_e, lcd_rs, lcd_db);
endmodule
