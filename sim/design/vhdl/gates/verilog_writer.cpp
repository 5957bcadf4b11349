#include "sim/design/vhdl/gates/verilog_writer.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/design/vhdl/gates/state_text.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

class ModuleWriter {
 public:
  explicit ModuleWriter(const GateModule& module) : module_(module), text_(module) {}

  std::string write() {
    const std::vector<bool> live = module_.live_cells();
    for (const GatePort& port : module_.ports) write_port(port);
    for (const bool instances : {false, true}) {  // Instances need to know their inouts' wires.
      for (std::size_t index = 0; index < live.size(); ++index) {
        const Cell& cell = module_.cells[index];
        if (live[index] && cell.is_instance() == instances) write_cell(cell);
      }
    }
    return text_.finish();
  }

 private:
  void write_port(const GatePort& port) {
    if (module_.width(port.net) == 0) return;
    if (port.direction == Direction::Out) {
      if (!text_.names.is_port(text_.names.of(port.net)))
        text_.assign(escaped(port.name), text_.wire(port.net));
      return;
    }
    if (!text_.names.is_port(text_.names.of(port.net)))
      text_.assign(text_.wire(port.net), escaped(port.name));
    if (port.direction == Direction::In) return;
    NetId own = module_.driver(port.net).inputs.at(0);
    if (own == kNoNet) return;
    if (has_inouts(module_.driver(own).inputs.at(0))) {
      joined_signals_.insert(own);
      own = module_.driver(own).inputs[0];
    }
    drive(port, own, 0);
  }

  [[nodiscard]] bool has_inouts(NetId net) const {
    const std::vector<Piece> pieces = pieces_of(module_, net);
    return std::any_of(pieces.begin(), pieces.end(), [&](const Piece& piece) {
      const Cell& cell = module_.driver(piece.net);
      return module_.bidirectional.count(piece.net) > 0 ||
             (cell.kind == "$resolver" &&
              (has_inouts(cell.inputs[0]) || has_inouts(cell.inputs[1])));
    });
  }

  /// Drives `target` from its bit `at` up. An instance's inout is joined to it, not assigned.
  void drive(const GatePort& target, NetId net, int at) {
    const auto part = [&](int low, int width) {
      const int step = target.left < target.right ? -1 : 1;
      if (width == std::abs(target.left - target.right) + 1) return target_name(target);
      return fmt::format("{}[{}:{}]", target_name(target), target.right + step * (low + width - 1),
                         target.right + step * low);
    };
    if (!has_inouts(net)) {
      const auto bits = module_.constant(net);
      const bool undriven = net == kNoNet || (bits && bits->find_first_not_of('z') == bits->npos);
      if (!undriven) text_.assign(part(at, module_.width(net)), text_.operand(net));
      return;
    }
    for (const Piece& piece : pieces_of(module_, net)) {
      const Cell& cell = module_.driver(piece.net);
      if (module_.bidirectional.count(piece.net) > 0) {
        joints_[piece.net][piece.offset] = {part(at + piece.at, piece.width), piece.width};
      } else if (cell.kind == "$resolver" && piece.width == module_.width(piece.net)) {
        for (const NetId input : cell.inputs) drive(target, input, at + piece.at);
      } else {
        text_.assign(part(at + piece.at, piece.width), text_.cells.slice(piece));
      }
    }
  }

  [[nodiscard]] std::string target_name(const GatePort& target) {
    return target.name.empty() ? text_.wire(target.net) : escaped(target.name);
  }

  void write_cell(const Cell& cell) {
    text_.move_to(cell.place);
    const std::string& kind = cell.kind;
    const std::vector<NetId>& in = cell.inputs;
    if (cell.is_instance()) return write_instance(cell);
    if (kind == "$assert") {
      return text_.add(fmt::format("always @* if (!{}) $fatal(1, \"%s\", {});",
                                   text_.operand(in.at(0)), string_text(cell.text)));
    }
    const NetId out = cell.outputs.at(0);
    if (module_.width(out) == 0 || cell.is_wiring() || kind == "$inout" || kind == "$posedge" ||
        kind == "$negedge") {
      return;
    }
    if (kind == "$signal") {
      if (text_.names.of(in.at(0)) == text_.names.of(out)) return;
      if (joined_signals_.count(out) == 0)
        drive({"", Direction::Out, out, module_.width(out) - 1, 0}, in[0], 0);
    } else if (cell.is_register() || kind == "$dlatch" || kind == "$memory") {
      write_state(module_, cell, text_);
    } else if (kind == "$resolver") {
      for (const NetId input : in) text_.assign(text_.wire(out), text_.operand(input));
    } else if (kind == "$dyn_insert") {
      write_insertion(cell);
    } else {
      text_.assign(text_.wire(out), text_.cells.expression(cell));
    }
  }

  void write_insertion(const Cell& cell) {
    const int width = module_.width(cell.outputs[0]);
    const int part = module_.width(cell.inputs.at(1));
    if (part == width)
      return text_.assign(text_.wire(cell.outputs[0]), text_.operand(cell.inputs[1]));
    text_.add(fmt::format(
        "always @* begin {0} = {1}; if ({2} + {3} <= {4}) {0}[{2} + {3} +: {5}] = {6}; end",
        text_.reg(cell.outputs[0], ""), text_.operand(cell.inputs[0]),
        text_.operand(cell.inputs.at(2)), cell.parameters.at(0), width - part, part,
        text_.operand(cell.inputs[1])));
  }

  std::string instance_output(NetId net) {
    const auto found = joints_.find(net);
    if (found == joints_.end()) return text_.wire(net);
    std::vector<std::string> parts;
    int width = 0;
    for (const auto& [offset, joint] : found->second) {
      if (offset != width) break;
      parts.insert(parts.begin(), joint.first);
      width += joint.second;
    }
    if (width != module_.width(net))
      throw Untranslatable(text_.place(), "an inout is partly connected");
    return parts.size() == 1 ? parts[0] : "{" + join(parts, ", ") + "}";
  }

  void write_instance(const Cell& cell) {
    std::vector<std::string> generics;
    std::vector<std::string> pins;
    const auto named = [](const std::string& name, const std::string& value) {
      return fmt::format(".{}({})", escaped(name), value);
    };
    for (const auto& [name, type, literal] : cell.generics) {
      if (!name.empty() && !literal.empty()) generics.push_back(named(name, literal));
    }
    for (std::size_t index = 0; index < cell.inputs.size(); ++index) {
      if (module_.width(cell.inputs[index]) == 0 || cell.input_names[index].empty()) continue;
      pins.push_back(named(cell.input_names[index], text_.operand(cell.inputs[index])));
    }
    for (const auto& [net, name] : cell.output_names) {
      if (module_.width(net) > 0 && !name.empty())
        pins.push_back(named(name, instance_output(net)));
    }
    text_.add(fmt::format("{}{}{}({});", escaped(cell.kind),
                          generics.empty() ? "" : "#(" + join(generics, ", ") + ") ",
                          text_.names.of_instance(cell), join(pins, ", ")));
  }

  const GateModule& module_;
  ModuleText text_;
  /// What each run of an instance's inout is joined to, with its width, by its offset.
  std::map<NetId, std::map<int, std::pair<std::string, int>>> joints_;
  std::set<NetId> joined_signals_;
};

}  // namespace

std::string write_verilog(const GateModule& module) {
  return ModuleWriter(module).write();
}

std::string line_directive(const Place& place) {
  return fmt::format("`line {} \"{}\" 0\n", std::max<std::uint64_t>(place.line, 1), place.source);
}

std::string escaped(const std::string& name) {
  return "\\" + name + " ";
}

}  // namespace lcdsim::vhdl
