#include "sim/cosim/verilator/wrapper.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/design/verilog/repairs.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

// Verilator resolves Z while it compiles, and ORs two drivers. So each bit that can float is a pad:
// an inout of an inner module, where $countbits sees the design's drivers alone, while the outer
// module drives the pad whenever the design does not. Releases differ in whether $countbits counts
// the Z bits or the others, so it is compared with its answer for a pad that nothing drives.
constexpr const char* kWrapperText = R"(`default_nettype wire
`line 1 "lcdsim-wrapper" 0
/*verilator tracing_off*/
module lcdsim_board({terminals}, inout open{pad_ports});
{inner}  assign pins = {{{floats}, {highs}}};
  /*verilator tracing_on*/
  \{top} {parameters} \{top} ({connections});
  /*verilator tracing_off*/
endmodule
module lcdsim_top({terminals});
  wire open;
{outer}  /*verilator tracing_on*/
  lcdsim_board board(.*);
endmodule
)";

std::string bit_suffix(SignalBit bit) {
  return fmt::format("{}_{}", bit.signal, bit.offset);
}

std::string terminal_bit(std::string_view kind, SignalBit bit) {
  return fmt::format("{}{}[{}]", kind, bit.signal, bit.offset);
}

class WrapperWriter {
 public:
  WrapperWriter(const Elaboration& design, const Wiring& wiring)
      : design_(design),
        ports_(design.interface.ports),
        wiring_(wiring),
        may_float_(may_float(design.text)) {}

  Wrapper write() {
    terminals_ = {{"powered", Direction::In, 1},
                  {"generated", Direction::In, 32},
                  {"bus", Direction::In, 8},
                  {"pins", Direction::Out, 2 * kPinLines}};
    for (std::size_t index = 0; index < std::max<std::size_t>(wiring_.clocks.size(), 1); ++index) {
      terminals_.push_back({fmt::format("clock{}", index), Direction::In, 1});
    }
    std::vector<std::string> connections;
    for (std::size_t index = 0; index < ports_.size(); ++index) {
      connections.push_back(fmt::format("\n    .\\{} ({})", ports_[index].name(), connect(index)));
    }
    std::vector<std::string> floats;
    std::vector<std::string> highs;
    for (std::size_t line = kPinLines; line-- > 0;) {
      const std::optional<SignalBit>& bit = wiring_.pins.lines[line];
      floats.push_back(line_floats(role_at(line)));
      highs.push_back(bit ? fmt::format("{} & ~{}", value_of(*bit), floats.back()) : "1'b0");
    }
    using fmt::arg;
    return {fmt::format(kWrapperText, arg("terminals", terminal_list()),
                        arg("pad_ports", pad_ports_), arg("inner", inner_), arg("outer", outer_),
                        arg("floats", join(floats, ", ")), arg("highs", join(highs, ", ")),
                        arg("top", design_.interface.top), arg("parameters", parameter_list()),
                        arg("connections", join(connections, ","))),
            terminals_};
  }

 private:
  [[nodiscard]] std::string terminal_list() const {
    std::vector<std::string> items;
    items.reserve(terminals_.size());
    for (const auto& [name, direction, width] : terminals_) {
      items.push_back(fmt::format("{} [{}:0] {}", direction == Direction::In ? "input" : "output",
                                  width - 1, name));
    }
    return join(items, ", ");
  }

  [[nodiscard]] std::string parameter_list() const {
    std::vector<std::string> items;
    items.reserve(design_.parameters.size());
    for (const Assignment& given : design_.parameters) {
      items.push_back(fmt::format(".\\{} ({})", given.name, given.value));
    }
    return items.empty() ? "" : "#(" + join(items, ", ") + ")";
  }

  [[nodiscard]] bool has_pads(std::size_t port) const {
    const auto& lines = wiring_.pins.lines;
    const auto on_port = [&](const auto& bit) { return bit && bit->signal == port; };
    return ports_[port].direction == Direction::InOut ||
           (may_float_ && std::any_of(lines.begin(), lines.end(), on_port));
  }

  [[nodiscard]] std::string value_of(SignalBit bit) const {
    return has_pads(bit.signal) ? "pad" + bit_suffix(bit) : terminal_bit("out", bit);
  }

  [[nodiscard]] std::string line_floats(PinRole line) const {
    const std::optional<SignalBit>& bit = wiring_.pins[line];
    if (!bit) return line >= PinRole::Db0 ? "1'b1" : "1'b0";
    if (ports_[bit->signal].undriven.count(bit->offset) > 0) return "1'b1";
    const std::optional<SplitBus>& split = wiring_.pins.split;
    if (split && line >= PinRole::Db0) {
      if (const auto& enable = split->enable.at(index_of(line) - index_of(PinRole::Db0))) {
        return fmt::format("({}{})", split->drives_when_high ? "~" : "", value_of(*enable));
      }
    }
    return has_pads(bit->signal) ? "floats" + bit_suffix(*bit) : "1'b0";
  }

  /// What a bit of an input is wired to.
  [[nodiscard]] std::string input_source(SignalBit bit) const {
    for (std::size_t index = 0; index < wiring_.clocks.size(); ++index) {
      if (same_bit(wiring_.clocks[index].bit, bit)) return fmt::format("clock{}", index);
    }
    for (int line = 0; wiring_.pins.split && line < 8; ++line) {
      const auto& input = wiring_.pins.split->input.at(line);
      const auto& output = wiring_.pins[data_line(line)];
      if (!input || !output || !same_bit(*input, bit)) continue;
      return fmt::format("({} ? bus[{}] : {})", line_floats(data_line(line)), line,
                         value_of(*output));
    }
    return terminal_bit("in", bit);
  }

  /// What a pad of an inout shows while the design lets go of it. Nothing else means a pull-up.
  [[nodiscard]] std::string outside_source(SignalBit bit) const {
    for (int line = 0; line < 8; ++line) {
      const auto& pin = wiring_.pins[data_line(line)];
      if (pin && same_bit(*pin, bit)) return fmt::format("bus[{}]", line);
    }
    return fmt::format("({} | ~{})", input_source(bit),
                       clocks(bit) ? "1'b1" : terminal_bit("drive", bit));
  }

  [[nodiscard]] bool clocks(SignalBit bit) const {
    return std::any_of(wiring_.clocks.begin(), wiring_.clocks.end(),
                       [&](const ClockInput& clock) { return same_bit(clock.bit, bit); });
  }

  std::string add_pad(SignalBit bit) {
    const std::string suffix = bit_suffix(bit);
    pad_ports_ += fmt::format(", inout pad{0}, output floats{0}", suffix);
    inner_ += fmt::format(
        "  assign floats{0} = $countbits(pad{0}, 'z) == $countbits(open, 'z);\n"
        "  assign {1} = pad{0};\n",
        suffix, terminal_bit("out", bit));
    outer_ += fmt::format("  wire pad{0}, floats{0};\n", suffix);
    if (ports_[bit.signal].direction == Direction::InOut) {
      outer_ +=
          fmt::format("  assign pad{0} = floats{0} ? {1} : 1'bz;\n", suffix, outside_source(bit));
    }
    return "pad" + suffix;
  }

  std::string connect(std::size_t index) {
    const Port& port = ports_[index];
    const auto add_terminal = [&](std::string_view kind, Direction direction) {
      terminals_.push_back({fmt::format("{}{}", kind, index), direction, port.width()});
    };
    if (port.direction == Direction::InOut) add_terminal("drive", Direction::In);
    if (port.direction != Direction::Out) add_terminal("in", Direction::In);
    if (port.direction != Direction::In) add_terminal("out", Direction::Out);
    bool whole = !has_pads(index);
    std::vector<std::string> bits;
    for (SignalBit bit{index, port.width() - 1}; bit.offset >= 0; --bit.offset) {
      bits.push_back(has_pads(index) ? add_pad(bit) : input_source(bit));
      whole = whole && bits.back() == terminal_bit("in", bit);
    }
    if (whole) return terminals_.back().name;
    return bits.size() == 1 ? bits[0] : "{" + join(bits, ", ") + "}";
  }

  const Elaboration& design_;
  const std::vector<Port>& ports_;
  const Wiring& wiring_;
  bool may_float_;
  std::vector<Wrapper::Terminal> terminals_;
  std::string pad_ports_;
  std::string inner_;
  std::string outer_;
};

}  // namespace

Wrapper make_wrapper(const Elaboration& design, const Wiring& wiring) {
  return WrapperWriter(design, wiring).write();
}

Pins unpack_pins(std::uint32_t word) {
  const auto level = [&](PinRole line) {
    const std::uint32_t bits = word >> index_of(line);
    return (bits >> kPinLines & 1) != 0 ? Level::Floating : to_level((bits & 1) != 0);
  };
  const std::uint32_t data = word >> index_of(PinRole::Db0);
  return {{level(PinRole::E), level(PinRole::E2)},
          level(PinRole::Rs),
          level(PinRole::Rw),
          {static_cast<std::uint8_t>(data), 0, static_cast<std::uint8_t>(data >> kPinLines)}};
}

}  // namespace lcdsim
