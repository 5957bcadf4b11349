// All that lcdsim itself does to VHDL before GHDL sees it.
#include <fstream>

#include "sim/cosim/ghdl/board.h"
#include "sim/design/vhdl/adaptations.h"
#include "sim/design/vhdl/input_uses.h"
#include "sim/design/vhdl/synthesis_timing.h"

using namespace lcdsim;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string text(data, size);
  std::ofstream("input.vhd", std::ios::binary) << text;
  try {
    vhdl::Outline outline({"input.vhd"});
    vhdl::merge_libraries(outline);
    vhdl::name_entities(outline);
    vhdl::start_at_zero(outline);
    vhdl::complete_sensitivity_lists(outline);
    vhdl::drop_delays(outline);
    static_cast<void>(outline.files.front().edited_text());
    const vhdl::Entity& top = vhdl::find_top(outline, {});
    DesignInterface design;
    for (const vhdl::InterfaceItem& port : top.ports)
      design.ports.push_back({{{}, port.name.spelling()}});
    static_cast<void>(vhdl::find_input_uses(outline, top, design));
    // The last line is the value of every generic.
    std::vector<Assignment> values;
    values.reserve(top.generics.size());
    for (const vhdl::InterfaceItem& generic : top.generics) {
      values.push_back({generic.name.spelling(), text.substr(text.rfind('\n') + 1), {}});
    }
    static_cast<void>(vhdl::Board(top, vhdl::generic_values(top, values)).probe_text());
  } catch (const Error&) {  // Refusing is right. Any other exception is a fault.
  }
  return 0;
}
