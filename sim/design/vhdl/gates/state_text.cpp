#include "sim/design/vhdl/gates/state_text.h"

#include <fmt/format.h>

namespace lcdsim::vhdl {
namespace {

// VHDL follows an asynchronous load for as long as it lasts, which no one Verilog block does.
constexpr const char* kAsynchronousLoad =
    "reg [{left}:0] {r}_clocked{initial}, {r}_loaded; reg {r}_is_loaded = 1'b0; "
    "always @* if ({reset}) {r}_loaded = {value}; "
    "always @({clock} or posedge {reset}) if ({reset}) {r}_is_loaded <= 1'b1; "
    "else {r}_is_loaded <= 1'b0; always @({clock}) {r}_clocked <= {d}; "
    "assign {q} = {reset} || {r}_is_loaded ? {r}_loaded : {r}_clocked;";

class StateWriter {
 public:
  StateWriter(const GateModule& module, const Cell& cell, ModuleText& text)
      : module_(module), cell_(cell), out_(cell.outputs.at(0)), text_(text) {}

  void write() {
    if (cell_.kind == "$dlatch") {
      text_.add(fmt::format("always @* if ({}) {} = {};", input(1), reg(), input(0)));
    } else if (cell_.kind == "$dff") {
      text_.add(fmt::format("always @({}) {} <= {};", clock(), reg(), input(1)));
    } else if (cell_.kind == "$memory") {
      write_memory();
    } else if (module_.constant(cell_.inputs.at(3))) {
      write_reset();
    } else {
      write_load();
    }
  }

 private:
  [[nodiscard]] std::string input(std::size_t index) const {
    return text_.operand(cell_.inputs.at(index));
  }
  std::string reg() { return text_.reg(out_, cell_.text); }

  /// A signal or a bit of one, which an event control can name.
  std::string trigger(NetId net) {
    return module_.constant(net) ? text_.wire(net) : text_.operand(net);
  }

  std::string clock() {
    const Cell& edge = module_.driver(cell_.inputs.at(0));
    if (edge.kind != "$posedge" && edge.kind != "$negedge") {
      throw Untranslatable(text_.place(), "this use of a clock edge is no plain register");
    }
    return edge.kind.substr(1) + " " + trigger(edge.inputs.at(0));
  }

  void write_reset() {
    const Cell& inverter = module_.driver(cell_.inputs[2]);
    const bool low = inverter.kind == "$not";
    text_.add(fmt::format("always @({0} or {1}edge {2}) if ({3}{2}) {4} <= {5}; else {4} <= {6};",
                          clock(), low ? "neg" : "pos",
                          trigger(low ? inverter.inputs.at(0) : cell_.inputs[2]), low ? "!" : "",
                          reg(), input(3), input(1)));
  }

  void write_load() {
    using fmt::arg;
    text_.add(
        fmt::format(kAsynchronousLoad, arg("left", module_.width(out_) - 1),
                    arg("r", fmt::format("_n{}", out_)),
                    arg("initial", cell_.text.empty() ? "" : " = " + literal_text(cell_.text)),
                    arg("q", text_.wire(out_)), arg("d", input(1)), arg("clock", clock()),
                    arg("reset", trigger(cell_.inputs[2])), arg("value", input(3))));
  }

  void write_memory() {
    const std::size_t width = cell_.parameters.at(0);
    const std::string name = text_.array(out_, static_cast<int>(width));
    const std::size_t words = module_.width(out_) / width;
    const auto first = [&](std::size_t word) {
      return std::string_view(cell_.text).substr((words - 1 - word) * width, width);
    };
    std::string contents;
    for (std::size_t word = 0, end = 0; !cell_.text.empty() && word < words; word = end) {
      while (end < words && first(end) == first(word)) ++end;
      if (first(word).find('1') == std::string_view::npos) continue;
      const std::string value = literal_text(first(word));
      contents += end == word + 1
                      ? fmt::format("{}[{}] = {}; ", name, word, value)
                      : fmt::format("for (int _i = {}; _i < {}; _i = _i + 1) {}[_i] = {}; ", word,
                                    end, name, value);
    }
    if (!contents.empty()) text_.add("initial begin " + contents + "end");
    std::string writes;
    for (std::size_t at = 1; at < cell_.inputs.size(); at += 3) {
      writes +=
          fmt::format("if ({}) {}[{}] <= {}; ", input(at), name, input(at + 1), input(at + 2));
    }
    text_.add(fmt::format("always @({}) begin {}end", clock(), writes));
  }

  const GateModule& module_;
  const Cell& cell_;
  NetId out_;
  ModuleText& text_;
};

}  // namespace

void write_state(const GateModule& module, const Cell& cell, ModuleText& text) {
  StateWriter(module, cell, text).write();
}

}  // namespace lcdsim::vhdl
