// Comes before the C++ that Verilator makes of a design, as a precompiled header. It turns the
// design's calls that would end the process, or depend on the working folder, into calls to lcdsim.

// Leaves out the Bessel functions and their kin, which GCC would instantiate for every design.
#define _GLIBCXX_BITS_SPECFUN_H 1
#include "model_abi.h"
#include "verilated.h"

static lcdsim::ModelHost* lcdsim_host;

#undef VL_TIME_Q
#define VL_TIME_Q() (lcdsim_host->picoseconds())
#define VL_FINISH_MT(file, line, ...) lcdsim_host->finish(file, line)
#define VL_STOP_MT(file, line, ...) lcdsim_host->stop(file, line, "")
#define VL_FATAL_MT(file, line, scope, message) lcdsim_host->stop(file, line, message)
#define VL_READMEM_N(hex, bits, depth, first, name, ...) \
  VL_READMEM_N(hex, bits, depth, first, lcdsim_host->locate(std::string(name).c_str()), __VA_ARGS__)
