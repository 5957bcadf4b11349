`ifdef SIMULATION
`define CLEAR_US 4
`else
`define CLEAR_US 1000
`endif
