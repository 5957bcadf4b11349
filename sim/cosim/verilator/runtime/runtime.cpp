// Verilator's run-time library, which every design shares.
#include "verilated.cpp"
#include "verilated_dpi.cpp"
#include "verilated_fst_c.cpp"
#include "verilated_threads.cpp"
