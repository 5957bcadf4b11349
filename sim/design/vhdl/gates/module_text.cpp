#include "sim/design/vhdl/gates/module_text.h"

#include <fmt/format.h>

#include "sim/design/vhdl/gates/verilog_writer.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

std::string range_text(int left, int right) {
  return left == 0 && right == 0 ? "" : fmt::format("[{}:{}] ", left, right);
}

}  // namespace

ModuleText::ModuleText(const GateModule& module)
    : names(module),
      cells(module, [this](NetId net) { return wire(net); }),
      module_(module),
      place_(module.place) {}

void ModuleText::move_to(const Place& place) {
  if (place.line > 0) place_ = place;
}

void ModuleText::add(const std::string& statement) {
  statements_ += line_directive(place_) + statement + "\n";
}

void ModuleText::assign(const std::string& target, const std::string& value) {
  add(fmt::format("assign {} = {};", target, value));
}

ModuleText::Declaration& ModuleText::declare(NetId net) {
  const Place& own = module_.driver(net).place;
  const Declaration fresh{module_.width(net), own.line > 0 ? own : place_};
  return declared_.emplace(names.of(net), fresh).first->second;
}

std::string ModuleText::wire(NetId net) {
  const bool fresh = declared_.count(names.of(net)) == 0;
  declare(net);
  if (fresh && module_.driver(net).is_wiring()) assign(names.of(net), operand(net));
  return names.of(net);
}

std::string ModuleText::reg(NetId net, const std::string& initial) {
  Declaration& declaration = declare(net);
  declaration.is_reg = true;
  if (!initial.empty()) declaration.ending = " = " + literal_text(initial);
  return names.of(net);
}

std::string ModuleText::array(NetId net, int word_width) {
  Declaration& declaration = declare(net);
  declaration.is_reg = true;
  declaration.width = word_width;
  declaration.ending = fmt::format("[0:{}]", module_.width(net) / word_width - 1);
  return names.of(net);
}

std::string ModuleText::port_list() const {
  std::vector<std::string> items;
  for (const GatePort& port : module_.ports) {
    if (module_.width(port.net) == 0) continue;
    const auto found = declared_.find(escaped(port.name));
    const Declaration body = found == declared_.end() ? Declaration{} : found->second;
    const char* output = body.is_reg ? "output reg" : "output";
    const char* other = port.direction == Direction::In ? "input" : "inout";
    items.push_back(fmt::format("\n{}{} {}{}{}", line_directive(module_.place),
                                port.direction == Direction::Out ? output : other,
                                range_text(port.left, port.right), escaped(port.name),
                                body.ending));
  }
  return join(items, ",");
}

std::string ModuleText::finish() const {
  std::string declarations;
  for (const auto& [name, net] : declared_) {
    if (names.is_port(name)) continue;
    declarations +=
        fmt::format("{}{} {}{}{};\n", line_directive(net.place), net.is_reg ? "reg" : "wire",
                    range_text(net.width - 1, 0), name, net.ending);
  }
  return fmt::format("{0}module {1}({2});\n{3}{4}{0}endmodule\n", line_directive(module_.place),
                     escaped(module_.name), port_list(), declarations, statements_);
}

}  // namespace lcdsim::vhdl
