#include "sim/design/vhdl/gates/dump_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

[[noreturn]] void refuse_line(std::string_view line) {
  throw Untranslatable("lcdsim cannot read this line of GHDL's netlist: " + quote(line));
}

/// `\g.%1.\u` becomes g$1$u. The number that stands for a process with no label is left out.
std::string plain_name(std::string_view name) {
  if (starts_with(name, "%")) name.remove_prefix(std::min(name.find('\\'), name.size()));
  if (starts_with(name, "\\")) name.remove_prefix(1);
  std::string plain;
  for (const unsigned char c : replace_all(replace_all(name, ".\\", "$"), ".%", "$")) {
    const bool kept = std::isalnum(c) != 0 || c == '_' || c == '$';
    plain += kept ? std::string(1, static_cast<char>(c)) : fmt::format("x{:02x}", c);
  }
  // Verilator takes these for its own even when they are escaped.
  return plain == "this" || plain == "super" ? plain + "$" : plain;
}

std::string constant_bits(const Cell& cell, int width) {
  const std::string type = cell.kind.substr(std::string_view("$const_").size());
  if (type == "X" || type == "Z" || type == "0" || type == "1") {
    return to_lower(std::string(width, type[0]));
  }
  const bool four_state = type == "UL32" || type == "log";
  if (!four_state && type != "UB32" && type != "SB32" && type != "bit") refuse_line(cell.kind);
  const auto word = [&](std::size_t index) -> std::uint32_t {
    if (index < cell.parameters.size()) return cell.parameters[index];
    return type == "SB32" && cell.parameters.at(0) >> 31 != 0 ? ~0U : 0U;
  };
  std::string bits;
  for (int bit = width - 1; bit >= 0; --bit) {
    const std::size_t index = static_cast<std::size_t>(bit / 32) * (four_state ? 2 : 1);
    const std::uint32_t odd = four_state ? word(index + 1) >> bit % 32 & 1 : 0;
    bits += "01zx"[(word(index) >> bit % 32 & 1) + 2 * odd];
  }
  return bits;
}

void unify_kinds(GateModule& module) {
  for (Cell& cell : module.cells) {
    if (starts_with(cell.kind, "$const_")) {
      cell.text = constant_bits(cell, module.width(cell.outputs.at(0)));
      cell.name = std::exchange(cell.kind, "$const");
    } else if (starts_with(cell.kind, "$concat")) {
      cell.kind = "$concat";
    } else if (cell.kind == "$utrunc" || cell.kind == "$strunc" || cell.kind == "$nop" ||
               cell.kind == "$port" || cell.kind == "$enable") {
      cell.kind = "$extract";
      cell.parameters = {0};
    } else if (cell.kind == "$memidx" || cell.kind == "$addidx") {
      module.widths[cell.outputs.at(0)] = 32;  // An index past the end must not wrap into range.
    }
  }
  for (Cell& cell : module.cells) {
    if (cell.kind == "$isignal" || cell.kind == "$iinout" || cell.kind == "$idff" ||
        cell.kind == "$iadff") {
      const auto initial = module.constant(cell.inputs.at(cell.inputs.size() - 1));
      if (!initial) throw Untranslatable(cell.place, "the initial value is not a constant");
      cell.text = *initial;
      cell.inputs.pop_back();
      cell.kind.erase(1, 1);
    }
  }
}

/// GHDL removes the gates that stand for outputs, and wires those who read one to its driver.
void name_outputs(GateModule& module) {
  std::map<NetId, NetId> renamed;
  const std::size_t count = module.cells.size();
  for (GatePort& port : module.ports) {
    if (port.direction == Direction::In) continue;
    const Cell driver = module.driver(port.net);
    if (driver.kind == "$inout" && driver.outputs.at(1) == port.net) {
      port.direction = Direction::InOut;
      port.net = driver.outputs[0];
      continue;
    }
    const NetId inner = port.net;
    port.net = module.add("$signal", {inner}, port.left + 1, driver.place);
    module.cells.back().name = port.name;
    if (driver.is_register() || driver.kind == "$concat" || contains(driver.kind, "mux")) {
      renamed.emplace(inner, port.net);
    }
  }
  for (std::size_t index = 0; index < count; ++index) {
    for (NetId& input : module.cells[index].inputs) {
      if (const auto found = renamed.find(input); found != renamed.end()) input = found->second;
    }
  }
}

class DumpReader {
 public:
  std::vector<GateModule> read(std::string_view dump) {
    for (const std::string& line : split(dump, '\n')) {
      const std::string_view text = trim(line);
      const std::size_t blank = std::min(text.find(' '), text.size());
      take(text.substr(0, blank), trim(text.substr(blank)));
    }
    std::vector<GateModule> found;
    for (GateModule& module : modules_) {
      if (module.cells.empty()) continue;
      finish(module);
      found.push_back(std::move(module));
    }
    return found;
  }

 private:
  void take(std::string_view word, std::string_view rest) {
    if (word == "module") {
      in_design_ = contains(rest, "} \\");
      if (in_design_) modules_.emplace_back().name = plain_name(rest.substr(rest.find("} ") + 2));
    }
    // The module that holds all the others lists its own instance after them.
    if (word == "instance" && starts_with(rest, "$top{")) in_design_ = false;
    if (!in_design_) return;
    GateModule& module = modules_.back();
    if (word == "#") take_place(rest);
    if (word == "instance") take_instance(rest);
    if (word == "parameter") take_generic(rest);
    if (module.cells.empty()) {
      if (word == "input" || word == "output") take_port(word, rest);
    } else if (word == "input") {
      module.cells.back().inputs.push_back(take_net(rest.substr(rest.rfind("} <-") + 1)));
      module.cells.back().input_names.push_back(pin_name(rest.substr(0, rest.find("{p"))));
    } else if (word == "outputs") {
      take_outputs(rest);
    } else if (word == "parameters") {
      take_parameters(rest);
    }
  }

  void take_place(std::string_view text) {
    const std::size_t second = text.rfind(':');
    const std::size_t first = text.rfind(':', second - 1);
    const auto line = to_integer(text.substr(first + 1, second - first - 1));
    if (first == std::string_view::npos || !line) return;
    place_ = {std::string(text.substr(0, first)), static_cast<std::uint64_t>(*line)};
  }

  void take_port(std::string_view word, std::string_view text) {
    GatePort& port = modules_.back().ports.emplace_back();
    const bool ranged = ends_with(text, "];");
    const std::size_t end = ranged ? text.rfind('[') : text.size() - 1;
    port.name = plain_name(text.substr(0, end));
    port.direction = word == "input" ? Direction::In : Direction::Out;
    if (ranged) {
      const std::string_view range = text.substr(end + 1);
      port.left = static_cast<int>(to_integer(range.substr(0, range.find(':'))).value_or(-1));
    }
  }

  void take_generic(std::string_view text) {
    using Type = Generic::Type;
    const std::string name = plain_name(text.substr(0, text.rfind(':')));
    const Type type = ends_with(text, ".string")    ? Type::Text
                      : ends_with(text, ".real")    ? Type::Real
                      : ends_with(text, ".integer") ? Type::Integer
                                                    : Type::Bits;
    const auto [known, fresh] = generic_types_.emplace(modules_.back().name + " " + name, type);
    if (!fresh && known->second != type) {
      throw Untranslatable(fmt::format("the components called {} differ in the type of {}",
                                       modules_.back().name, name));
    }
  }

  void take_instance(std::string_view text) {
    const std::size_t end = text.rfind("}: ");
    if (end == std::string_view::npos) refuse_line(text);
    const std::string_view kind = text.substr(end + 3);
    instance_ = text.substr(0, text.rfind("{i", end));
    Cell& cell = modules_.back().cells.emplace_back();
    cell.kind = starts_with(kind, "$") ? std::string(kind) : plain_name(kind);
    cell.name = plain_name(instance_);
    cell.place = std::exchange(place_, {});
    if (cell.kind.empty()) refuse_line(text);
  }

  [[nodiscard]] std::string pin_name(std::string_view text) const {
    if (!modules_.back().cells.back().is_instance()) return "";
    return plain_name(text.substr(std::min(instance_.size() + 1, text.size())));
  }

  NetId take_net(std::string_view text) {
    constexpr int kWidest = 1 << 24;
    const std::size_t at = text.rfind("{n");
    if (at == std::string_view::npos) return kNoNet;
    const std::vector<std::string> parts = split(text.substr(at + 2, text.size() - at - 3), 'w');
    const auto net = to_integer(parts.at(0));
    const auto width = to_integer(parts.back());
    if (!net || !width || *width < 0) refuse_line(text);
    if (*width > kWidest) throw Untranslatable("a signal has over 16,777,216 bits");
    modules_.back().widths[*net] = static_cast<int>(*width);
    return *net;
  }

  void take_outputs(std::string_view text) {
    Cell& cell = modules_.back().cells.back();
    while (!text.empty()) {
      const std::string_view item = text.substr(0, std::min(text.find("} "), text.size() - 1) + 1);
      const NetId net = cell.outputs.emplace_back(take_net(item));
      if (cell.is_instance()) cell.output_names[net] = pin_name(item.substr(0, item.rfind("{n")));
      text = trim(text.substr(item.size()));
    }
  }

  void take_parameters(std::string_view text) {
    Cell& cell = modules_.back().cells.back();
    for (const std::string& item : split(text, ' ')) {
      if (cell.is_instance()) {
        cell.generics.emplace_back().name = plain_name(item.substr(0, item.rfind('=')));
        continue;
      }
      const auto value = to_integer(item.substr(item.find('=') + 1));
      if (!value) refuse_line(item);
      cell.parameters.push_back(*value);
    }
  }

  /// A module's first instance is itself, seen from inside.
  void finish(GateModule& module) {
    std::vector<Cell> cells = std::exchange(module.cells, {});
    const Cell& self = cells[0];
    if (self.inputs.size() + self.outputs.size() != module.ports.size()) refuse_line(self.name);
    module.place = self.place;
    std::size_t inputs = 0;
    std::size_t outputs = 0;
    for (GatePort& port : module.ports) {
      const bool input = port.direction == Direction::In;
      port.net = input ? self.outputs.at(inputs++) : self.inputs.at(outputs++);
    }
    for (auto cell = cells.begin() + 1; cell != cells.end(); ++cell) {
      for (Generic& generic : cell->generics) {
        generic.type = generic_types_[cell->kind + " " + generic.name];
      }
      module.add(std::move(*cell));
    }
    unify_kinds(module);
    name_outputs(module);
  }

  std::vector<GateModule> modules_;
  std::map<std::string, Generic::Type> generic_types_;  ///< By module and name.
  bool in_design_ = false;
  Place place_;
  std::string instance_;
};

}  // namespace

std::vector<GateModule> read_dump(std::string_view dump) {
  return DumpReader().read(dump);
}

}  // namespace lcdsim::vhdl
