// All that lcdsim itself does to Verilog before Verilator sees it.
#include "sim/design/verilog/port_uses.h"
#include "sim/design/verilog/repairs.h"
#include "sim/design/verilog/top_finder.h"

using namespace lcdsim;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string text(data, size);
  static_cast<void>(may_float(repair_for_verilator(text)));
  try {
    const Selection selection = select_design(Tokens(text), {}, {});
    const Tokens tokens(selection.text);
    const Outline outline(tokens);
    const ModuleOutline& top = outline.top(selection.top);
    DesignInterface design;
    design.top = selection.top;
    for (const std::string_view name : top.ports) {
      const std::size_t index = design.ports.size();
      design.ports.push_back({{{}, std::string(name), index % 3 == 2 ? 7 : 0, 0},
                              index % 2 == 0 ? Direction::In : Direction::Out});
    }
    static_cast<void>(find_input_uses(tokens, outline, design));
    static_cast<void>(find_inner_names(tokens, top, design));
  } catch (const Error&) {  // Refusing is right. Any other exception is a fault.
  }
  return 0;
}
