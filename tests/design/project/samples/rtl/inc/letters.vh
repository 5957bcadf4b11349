`ifdef GREET
`define FIRST "H"
`else
`define FIRST "?"
`endif
