set period 1000000.000
create_clock -name main -period $period \
  -waveform { 0.000 500000.000 } [get_ports {clk}]
derive_pll_clocks
