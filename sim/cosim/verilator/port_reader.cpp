#include "sim/cosim/verilator/port_reader.h"

#include <algorithm>

#include "sim/cosim/verilator/messages.h"
#include "sim/design/ports/port_value.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// Undoes Verilator's escapes: __SYM__ before a C++ keyword, and __0 with a character's code.
std::string verilog_name(std::string_view mangled) {
  if (starts_with(mangled, "__SYM__")) mangled.remove_prefix(7);
  std::string name;
  while (!mangled.empty()) {
    const bool escaped = starts_with(mangled, "__0") && mangled.size() >= 5;
    const auto code =
        escaped ? parse_unsigned("0x" + std::string(mangled.substr(3, 2))) : std::nullopt;
    name += code ? static_cast<char>(*code) : mangled[0];
    mangled.remove_prefix(code ? 5 : 1);
  }
  return name;
}

/// Reads: VL_OUT8(&name,7,4);
std::optional<Port> read_port_line(std::string_view line) {
  const std::size_t open = line.find("(&");
  if (!starts_with(line, "VL_") || open == line.npos || line[open - 1] == '(') return std::nullopt;
  const auto fields = split(line.substr(open + 2, line.find(')') - open - 2), ',');
  if (fields.size() < 3) return std::nullopt;
  Port port;
  port.signal.name = verilog_name(fields[0]);
  port.signal.left = static_cast<int>(to_integer(fields[1]).value_or(0));
  port.signal.right = static_cast<int>(to_integer(fields[2]).value_or(0));
  if (starts_with(line, "VL_OUT")) port.direction = Direction::Out;
  if (starts_with(line, "VL_INOUT")) port.direction = Direction::InOut;
  return port;
}

/// The header gives every range as high to low, so [0:7] must be seen in the source.
bool counts_upwards(const Tokens& tokens, const ModuleOutline& top, const SignalInfo& port) {
  std::size_t range = tokens.size();
  bool declaring = false;
  for (std::size_t at = top.whole.begin; at < top.whole.end; ++at) {
    if (tokens[at].is_any({"input", "output", "inout", ";"})) {
      declaring = tokens[at] != ";";
      range = tokens.size();
    }
    if (tokens[at] == "[") range = at;
    if (!declaring || tokens[at].name() != port.name) continue;
    return to_integer(tokens[range + 1].text) == port.right && tokens[range + 2] == ":";
  }
  return false;
}

bool stands_in(const Tokens& tokens, const ModuleOutline& top, const VerilatorMessage& message) {
  const std::string name = message.subject();
  for (std::size_t at = top.whole.begin; at < top.whole.end; ++at) {
    const Token& token = tokens[at];
    if (token.line == message.place.line && token.file == message.place.source &&
        token.name() == name) {
      return true;
    }
  }
  return false;
}

/// Reads "Signal is not driven: 'db'" and "Bits of signal are not driven: 'db'[7,3:0]".
void mark_undriven(const std::string& text, Port& port) {
  const std::size_t open = text.rfind("'[");
  const std::string ranges = open == text.npos ? "" : text.substr(open + 2, text.size() - open - 3);
  for (int offset = 0; offset < port.width(); ++offset) {
    // Verilator counts from the least significant bit here, even in a range such as [0:7].
    const int index = std::min(port.signal.left, port.signal.right) + offset;
    const auto holds = [&](const std::string& range) {
      const std::vector<std::string> ends = split(range, ':');
      const auto first = to_integer(ends.front()).value_or(-1);
      const auto last = to_integer(ends.back()).value_or(-1);
      return index >= std::min(first, last) && index <= std::max(first, last);
    };
    const std::vector<std::string> parts = split(ranges, ',');
    if (ranges.empty() || std::any_of(parts.begin(), parts.end(), holds)) {
      port.undriven.insert(offset);
    }
  }
}

}  // namespace

std::vector<Port> read_ports(const std::string& header, const std::string& log,
                             const Tokens& tokens, const ModuleOutline& top) {
  std::vector<Port> ports;
  for (const std::string& line : split(header, '\n')) {
    std::optional<Port> port = read_port_line(trim(line));
    if (!port) continue;
    SignalInfo& signal = port->signal;
    if (counts_upwards(tokens, top, signal)) std::swap(signal.left, signal.right);
    ports.push_back(*port);
  }
  const auto position = [&](const Port& port) {
    return std::find(top.ports.begin(), top.ports.end(), port.name());
  };
  std::stable_sort(ports.begin(), ports.end(),
                   [&](const Port& a, const Port& b) { return position(a) < position(b); });
  for (const VerilatorMessage& message : parse_verilator_log(log)) {
    if (message.code != "UNDRIVEN" || !stands_in(tokens, top, message)) continue;
    for (Port& port : ports) {
      if (port.direction == Direction::Out && port.name() == message.subject()) {
        mark_undriven(message.text, port);
      }
    }
  }
  return ports;
}

}  // namespace lcdsim
