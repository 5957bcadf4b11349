#include "sim/cosim/fix/pin_stage.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cosim/trace/instant.h"
#include "sim/design/ports/lcd_cone.h"
#include "sim/support/text.h"

namespace lcdsim::fix {
namespace {

using Treatment = PortPart::Treatment;

/// The fastest clock behind E that the top has a name for. Empty if there is none.
std::string clock_behind_enable(const DesignInterface& design, const Wiring& wiring) {
  constexpr int kMostDividers = 32;
  const LcdCone lcd(design, wiring);
  netlist::Value behind = lcd.driven(wiring.pins[PinRole::E].value());
  std::string name;
  for (int divider = 0; divider < kMostDividers; ++divider) {
    netlist::Cone gates(lcd.index, netlist::Cone::Depth::Gates);
    gates.add(behind);
    const auto& registers = gates.registers();
    const auto own = std::find_if(registers.begin(), registers.end(), [&](const auto* process) {
      return !lcd.netlist.is_primitive(process->at);
    });
    if (own == registers.end()) break;
    for (const netlist::Edge& edge : (*own)->edges) {
      if (!edge.resets) behind = edge.signal;
    }
    name.clear();
    const std::optional<netlist::Span> bit = lcd.netlist.span_of(behind);
    for (const netlist::Span& copy :
         bit ? lcd.index.copies_behind(*bit) : std::vector<netlist::Span>()) {
      const netlist::Net& net = lcd.netlist.nets[copy.net];
      const bool usable = net.scope == 0 && !net.name.empty() && trace::given_name(net) == net.name;
      if (usable && name.empty()) name = lcd.netlist.name(copy);
    }
  }
  return name;
}

std::string clock_name(const DesignInterface& design, const Wiring& wiring, Frequency frequency) {
  std::string name = design.netlist ? clock_behind_enable(design, wiring) : "";
  for (const ClockInput& clock : wiring.clocks) {
    if (name.empty() && clock.frequency.period() == frequency.period())
      name = design.name_of({clock.bit});
  }
  return name;
}

class Namer {
 public:
  explicit Namer(const written::File& file) : file_(file) {
    for (const written::Word& word : file.words) taken_.insert(word.key);
  }

  std::string fresh(const std::string& stem, std::string ending) {
    const auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    if (std::none_of(stem.begin(), stem.end(), is_lower)) {
      for (char& letter : ending) letter = static_cast<char>(std::toupper(letter));
    }
    std::string name = stem + ending;
    for (int number = 2; !taken_.insert(file_.key_of(name)).second; ++number) {
      name = stem + ending + std::to_string(number);
    }
    return name;
  }

 private:
  const written::File& file_;
  std::set<std::string> taken_;
};

Treatment treatment_of(PinRole line, const Retiming& plan, const std::set<PinRole>& moving) {
  if (line <= PinRole::E2) return Treatment::Delayed;
  if (line >= PinRole::Db0) return plan.holds_data ? Treatment::Held : Treatment::Passed;
  return plan.holds_control && moving.count(line) > 0 ? Treatment::Held : Treatment::Passed;
}

std::vector<PortPart> parts_of(const SignalInfo& port, const std::map<int, Treatment>& by_offset) {
  std::vector<PortPart> parts;
  for (int offset = port.width() - 1; offset >= 0; --offset) {
    const auto found = by_offset.find(offset);
    const Treatment treatment = found == by_offset.end() ? Treatment::Passed : found->second;
    if (parts.empty() || parts.back().treatment != treatment || treatment == Treatment::Delayed) {
      parts.push_back({treatment, port.index_at(offset)});
    }
    parts.back().right = port.index_at(offset);
  }
  return parts;
}

std::string cycles_text(int cycles, bool less_half) {
  if (!less_half) return count_of(cycles, "cycle");
  return cycles == 1 ? "half a cycle" : fmt::format("{}.5 cycles", cycles - 1);
}

}  // namespace

std::vector<std::string> PinStage::purpose() const {
  const auto cycles = [&](int count) { return cycles_text(count, plan.on_falling_edge); };
  std::vector<std::string> lines{
      plan.rise == plan.fall
          ? fmt::format("LCD bus timing: E is delayed by {}, so that RS is steady before it rises.",
                        cycles(plan.rise))
          : fmt::format("LCD bus timing: the rise of E is delayed by {}, and its fall by {}.",
                        cycles(plan.rise), cycles(plan.fall))};
  if (plan.holds_control || plan.holds_data) {
    const char* const data = plan.holds_control ? "RS and DB are" : "DB is";
    lines.push_back(
        fmt::format("{} held from each pulse until the next.", plan.holds_data ? data : "RS is"));
  }
  return lines;
}

std::string PinStage::indent() const {
  const written::File& file = *top->whole.file;
  return indent_at({&file, file.is_vhdl() ? top->body + 1 : top->body});
}

std::vector<std::size_t> PinStage::words_from(std::size_t first) const {
  const written::File& file = *top->whole.file;
  std::vector<std::size_t> indexes;
  for (std::size_t at = 0; at < file.words.size(); ++at) {
    const std::size_t offset = file[at].offset;
    if (offset > file[first - 1].offset && offset < file[top->whole.end].offset)
      indexes.push_back(at);
  }
  return indexes;
}

std::vector<Edit> add_pin_stage(const Retiming& plan, const written::Library& library,
                                const DesignInterface& design, const Wiring& wiring,
                                const std::set<PinRole>& moving, Frequency clock) {
  if (!wiring.pins[PinRole::E] || (plan.holds_data && wiring.pins.split)) return {};
  PinStage stage{
      &library, library.body_of(design.top), plan, clock_name(design, wiring, clock), {}};
  if (stage.top == nullptr || stage.clock.empty()) return {};
  const written::File& file = *stage.top->whole.file;
  std::map<std::size_t, std::map<int, Treatment>> treated;
  for (std::size_t line = 0; line < kPinLines; ++line) {
    const std::optional<SignalBit>& bit = wiring.pins.lines[line];
    const Treatment treatment = treatment_of(role_at(line), plan, moving);
    if (bit && treatment != Treatment::Passed) treated[bit->signal][bit->offset] = treatment;
  }
  Namer namer(file);
  for (const auto& [index, offsets] : treated) {
    const SignalInfo& signal = design.ports[index].signal;
    StagedPort port{"", "",
                    library.declarations(file.key_of(signal.name), {&file, stage.top->whole.end}),
                    parts_of(signal, offsets)};
    if (port.declarations.empty()) return {};
    port.name = port.declarations[0]->name.word().text;
    port.early = namer.fresh(port.name, "_early");
    for (PortPart& part : port.parts) {
      const bool delayed = part.treatment == Treatment::Delayed;
      if (part.treatment != Treatment::Passed)
        part.late = namer.fresh(port.name, delayed ? "_late" : "_held");
      if (delayed) part.taps = namer.fresh(port.name, "_taps");
    }
    stage.ports.push_back(std::move(port));
  }
  return file.is_vhdl() ? vhdl_stage(stage) : verilog_stage(stage);
}

}  // namespace lcdsim::fix
