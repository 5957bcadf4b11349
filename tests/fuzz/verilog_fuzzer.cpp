// All that lcdsim itself does to Verilog before Verilator sees it.
#include "sim/design/sources/synthesis_view.h"
#include "sim/design/verilog/stand_ins.h"
#include "sim/design/verilog/top_finder.h"

using namespace lcdsim;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string text = without_simulation_code({data, size});
  try {
    const Selection selection = select_design(Tokens(text), {}, {});
    StandIns stand_ins;
    static_cast<void>(with_stand_ins(selection.text, {"core", ""}, stand_ins));
  } catch (const Error&) {  // Refusing is right. Any other exception is a fault.
  }
  return 0;
}
