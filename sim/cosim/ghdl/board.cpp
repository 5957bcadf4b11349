#include "sim/cosim/ghdl/board.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <map>

#include "sim/cosim/ghdl/board_lines.h"
#include "sim/cosim/ghdl/link/exchange.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

using Shape = BoardPort::Shape;

// The top is named first, so that an error in it is reported there and not in the copies here.
constexpr const char* kEntityText = R"(use work.{top};
{context}
{clauses}
entity {name} is end;
architecture lcdsim of {name} is
{constants}{declarations}begin
{statements}end;
)";

constexpr const char* kLinkClauses =
    "library ieee; use ieee.std_logic_1164.all; use work.lcdsim_link.all;";

// After a change, one more femtosecond lets the instant's delta cycles finish.
constexpr const char* kHostText = R"(  process
    variable delay : time;
  begin
    delay := lcdsim_yield(now);
{}    wait on lcdsim_wake for delay;
    if lcdsim_wake'event then wait for 1 fs; end if;
  end process;
)";

/// The value of each signal lcdsim_pN in a VCD of one instant, by N.
std::map<std::size_t, std::string> first_values(const std::string& vcd) {
  std::map<std::string, std::size_t> numbers;
  std::map<std::size_t, std::string> values;
  for (const std::string& line : split(vcd, '\n')) {
    const std::vector<std::string> words = split(line, ' ');
    if (words.size() > 4 && words[0] == "$var" && starts_with(words[4], "lcdsim_p")) {
      numbers[words[3]] = std::stoul(words[4].substr(std::string_view("lcdsim_p").size()));
    }
    if (line.size() < 2 || !contains("b01UXZWLH-", line.substr(0, 1))) continue;
    const bool vector = line[0] == 'b';
    const auto number = numbers.find(vector ? words.back() : line.substr(1));
    if (number == numbers.end()) continue;
    std::string& value = values[number->second] = vector ? words[0].substr(1) : line.substr(0, 1);
    for (char& digit : value) digit = digit == '1' || digit == 'H' ? '1' : '0';
  }
  return values;
}

}  // namespace

Board::Board(const Entity& top, std::vector<GenericValue> generics)
    : top_(top), generics_(std::move(generics)) {
  for (const InterfaceItem& item : top.ports) {
    BoardPort& added = ports_.emplace_back();
    added.source = &item;
    added.port.signal.name = item.name.spelling();
    if (item.mode != "in") added.port.direction = Direction::Out;
  }
}

std::string Board::entity(const std::string& name, const std::string& clauses,
                          const std::string& declarations, const std::string& statements) const {
  std::string constants;
  for (const GenericValue& generic : generics_) {
    constants +=
        fmt::format("  constant {} : {} := {};\n", generic.name, generic.subtype, generic.value);
  }
  using fmt::arg;
  return fmt::format(kEntityText, arg("top", top_.name.spelling()),
                     arg("context", top_.context.spelling()), arg("clauses", clauses),
                     arg("name", name), arg("constants", constants),
                     arg("declarations", declarations), arg("statements", statements));
}

std::string Board::instance(const std::vector<std::string>& associations) const {
  std::vector<std::string> generics;
  generics.reserve(generics_.size());
  for (const GenericValue& generic : generics_)
    generics.push_back(generic.name + " => " + generic.name);
  const auto map = [](const char* kind, const std::vector<std::string>& items) {
    return items.empty() ? "" : fmt::format("\n    {} map ({})", kind, join(items, ",\n      "));
  };
  return fmt::format("  lcdsim_design : entity work.{}{}{};\n", top_.name.spelling(),
                     map("generic", generics), map("port", associations));
}

std::string Board::probe_text() const {
  std::string signals;
  std::vector<std::string> associations;
  for (std::size_t number = 0; number < ports_.size(); ++number) {
    const InterfaceItem& port = *ports_[number].source;
    const bool has_default = port.mode == "in" && port.initial.count > 0;
    signals +=
        fmt::format("  signal lcdsim_p{} : {}{};  -- port {}\n", number, port.subtype.spelling(),
                    has_default ? " := " + port.initial.spelling() : "", port.name.spelling());
    associations.push_back(fmt::format("{} => lcdsim_p{}", port.name.spelling(), number));
  }
  return entity("lcdsim_trial", "", signals, instance(associations)) +
         entity("lcdsim_shapes", "", signals, "");
}

void Board::learn_shapes(const std::string& vcd) {
  std::size_t slots = 0;
  for (const std::string& line : split(vcd, '\n')) {
    std::size_t number = 0;
    int left = 0;
    int right = 0;
    const int fields =
        std::sscanf(line.c_str(), "$var %*s %*d %*s lcdsim_p%zu[%d:%d]", &number, &left, &right);
    const bool integer = starts_with(line, "$var integer");
    if (fields < 1 || number >= ports_.size() || !(integer || starts_with(line, "$var reg")))
      continue;
    BoardPort& learnt = ports_[number];
    learnt.shape = integer ? Shape::Integer : fields == 1 ? Shape::Scalar : Shape::Vector;
    learnt.port.signal.left = integer ? 31 : left;
    learnt.port.signal.right = right;
    if (!integer && learnt.source->mode == "inout") learnt.port.direction = Direction::InOut;
    learnt.slot = slots;
    slots += learnt.port.width();
  }
  if (slots > Exchange::kSlots) {
    throw Error(top_.name.place(), fmt::format("the top has over {} port bits", Exchange::kSlots));
  }
  for (const auto& [number, value] : first_values(vcd)) ports_.at(number).first_value = value;
}

std::string Board::bounds_text() const {
  std::string signals;
  for (std::size_t number = 0; number < ports_.size(); ++number) {
    if (ports_[number].shape != Shape::Integer) continue;
    signals += fmt::format(
        "  subtype lcdsim_t{0} is {1};\n  signal lcdsim_p{0} : integer := "
        "integer(lcdsim_t{0}'low);\n",
        number, ports_[number].source->subtype.spelling());
  }
  return signals.empty() ? "" : entity("lcdsim_bounds", "", signals, "");
}

void Board::learn_bounds(const std::string& vcd) {
  for (const auto& [number, value] : first_values(vcd)) {
    ports_.at(number).least = static_cast<std::int32_t>(std::stoull(value, nullptr, 2));
  }
}

std::vector<BoardPort> Board::wired_ports() const {
  std::vector<BoardPort> wired;
  std::copy_if(ports_.begin(), ports_.end(), std::back_inserter(wired),
               [](const BoardPort& port) { return port.shape != Shape::Other; });
  return wired;
}

std::vector<SetupNote> Board::notes() const {
  std::vector<std::string> names;
  for (const BoardPort& port : ports_) {
    if (port.shape == Shape::Other) names.push_back(port.port.name());
  }
  if (names.empty()) return {};
  return {{Setup::PortsLeftOpen, {join(names, ", ")}}};
}

std::string Board::board_text(const Wiring& wiring) const {
  if (wiring.clocks.size() > Exchange::kClocks) {
    throw Error(fmt::format("a VHDL design may have at most {} clocks", Exchange::kClocks));
  }
  BoardLines lines;
  lines.declarations = fmt::format("  signal lcdsim_wake : bit_vector(0 to {});\n", ports_.size());
  for (std::size_t number = 0, wired = 0; number < ports_.size(); ++number) {
    std::map<int, std::size_t> clocks;
    for (std::size_t clock = 0; clock < wiring.clocks.size(); ++clock) {
      if (wiring.clocks[clock].bit.signal == wired) clocks[wiring.clocks[clock].bit.offset] = clock;
    }
    add_port_lines(ports_[number], number, clocks, lines);
    if (ports_[number].shape != Shape::Other) ++wired;
  }
  return entity(
      "lcdsim_board", kLinkClauses, lines.declarations,
      instance(lines.associations) + lines.processes + fmt::format(kHostText, lines.host));
}

}  // namespace lcdsim::vhdl
