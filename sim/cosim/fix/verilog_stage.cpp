#include <fmt/format.h>

#include <algorithm>

#include "sim/cosim/fix/pin_stage.h"
#include "sim/support/text.h"

namespace lcdsim::fix {
namespace {

using written::Declaration;

class VerilogStage {
 public:
  explicit VerilogStage(const PinStage& stage)
      : stage_(stage), file_(*stage.top->whole.file), indent_(stage.indent()) {}

  std::vector<Edit> edits() {
    for (const StagedPort& port : stage_.ports) {
      declare_early(port);
      rename_uses(port);
      add_registers(port);
    }
    std::vector<std::string> lines{""};
    for (const std::string& line : stage_.purpose()) lines.push_back("// " + line);
    lines.insert(lines.end(), registers_.begin(), registers_.end());
    add_block(stage_.plan.on_falling_edge ? "negedge" : "posedge", "", delays_, lines);
    add_block("posedge", fmt::format(" if ({})", join(enables_, " | ")), holds_, lines);
    lines.insert(lines.end(), outputs_.begin(), outputs_.end());
    edits_.push_back(lines_before({&file_, stage_.top->whole.end}, indent_, lines));
    return edits_;
  }

 private:
  /// "reg" or "logic", or nothing for a wire.
  [[nodiscard]] std::string variable_kind(const StagedPort& port) const {
    for (const Declaration* declaration : port.declarations) {
      const std::size_t at = file_.find(declaration->type.begin, {"reg", "logic", "bit"});
      if (at < declaration->type.end) return file_[at].key;
    }
    return "";
  }

  /// As in `wire e = ...`, which then serves for the early signal.
  [[nodiscard]] bool is_driven_in(const Declaration& declaration) const {
    return declaration.kind == Declaration::Kind::Net && !declaration.value.empty() &&
           file_[declaration.type.begin].is("wire");
  }

  void declare_early(const StagedPort& port) {
    const std::string kind = variable_kind(port);
    std::string range;
    std::string value;
    for (const Declaration* declaration : port.declarations) {
      if (is_driven_in(*declaration)) return;
      const written::Range& type = declaration->type;
      const std::size_t open = type.file->find(type.begin, {"["});
      if (open < type.end) range = written::Range{type.file, open, type.end}.text() + " ";
      if (!declaration->value.empty()) value = " = " + declaration->value.text();
    }
    const std::size_t first = port.declarations[0]->name.index;
    const std::size_t after =
        first < stage_.top->body ? stage_.top->body - 1 : file_.find(first, {";"});
    edits_.push_back(lines_after(
        {&file_, after}, indent_,
        {fmt::format("{} {}{}{};", kind.empty() ? "wire" : kind, range, port.early, value)}));
  }

  void rename_uses(const StagedPort& port) {
    for (const std::size_t at : stage_.words_from(stage_.top->body)) {
      if (file_[at].is(".") && file_[at + 1].is("*")) connect_beside_wildcard(at, port);
      const auto is_here = [&](const Declaration* declaration) {
        return declaration->name.index == at && !is_driven_in(*declaration);
      };
      const auto& declared = port.declarations;
      if (!file_[at].is(port.name) || std::any_of(declared.begin(), declared.end(), is_here))
        continue;
      if (!file_[at - 1].is(".")) {
        edits_.push_back(replacement({&file_, at, at + 1}, port.early));
      } else if (file_[at - 2].is_any({"(", ","}) && !file_[at + 1].is("(")) {
        edits_.push_back({&file_, file_[at].end(), 0, "(" + port.early + ")"});
      }
    }
  }

  void connect_beside_wildcard(std::size_t wildcard, const StagedPort& port) {
    std::size_t start = wildcard;
    while (start > stage_.top->body && !file_[start - 1].is_any({";", "end", "begin"})) --start;
    for (std::size_t at = start; at < file_.find(start, {";"}); ++at) {
      if (file_[at].is(".") && file_[at + 1].is(port.name)) return;
    }
    const written::Unit* const inner = stage_.library->body_of(file_[start].key);
    if (inner == nullptr) return;
    const auto found =
        stage_.library->declarations(port.name, {inner->whole.file, inner->whole.end});
    if (found.empty() || found[0]->kind != Declaration::Kind::Port) return;
    edits_.push_back(
        {&file_, file_[wildcard].offset, 0, fmt::format(".{}({}), ", port.name, port.early)});
  }

  [[nodiscard]] std::string delayed(const PortPart& part, const std::string& early) const {
    const auto tap = [&](int cycles) {
      return cycles == 1 ? early : fmt::format("{}[{}]", part.taps, cycles - 2);
    };
    const Retiming& plan = stage_.plan;
    if (plan.fall > plan.rise)
      return fmt::format("|{}[{}:{}]", part.taps, plan.fall - 2, plan.rise - 2);
    return plan.fall == plan.rise ? tap(plan.rise) : tap(plan.fall) + " & " + tap(plan.rise);
  }

  void declare(int width, const std::string& name, bool vector, bool high) {
    const std::string range = vector ? fmt::format("[{}:0] ", width - 1) : "";
    registers_.push_back(fmt::format("reg {}{} = {}{}'b0;", range, name, high ? "~" : "", width));
  }

  void add_registers(const StagedPort& port) {
    const bool variable = !variable_kind(port).empty();
    const bool alone = port.parts.size() == 1;
    const bool direct = alone && variable && !stage_.plan.starts_high;
    std::vector<std::string> pieces;
    for (const PortPart& part : port.parts) {
      const std::string bits = part.width() == 1 ? fmt::format("[{}]", part.left)
                                                 : fmt::format("[{}:{}]", part.left, part.right);
      const std::string early = alone ? port.early : port.early + bits;
      pieces.push_back(part.late.empty() ? early : part.late);
      if (part.late.empty()) continue;
      const std::string& late = direct ? port.name : part.late;
      const int taps = part.taps.empty() ? 0 : stage_.taps();
      const bool high = stage_.plan.starts_high && !part.taps.empty();
      if (taps > 0) declare(taps, part.taps, true, high);
      if (late == part.late) declare(part.width(), late, part.width() > 1, high);
      if (part.taps.empty()) {
        holds_.push_back(fmt::format("{} <= {};", late, early));
        continue;
      }
      enables_.push_back(early);
      if (taps == 1) delays_.push_back(fmt::format("{} <= {};", part.taps, early));
      const std::string kept = taps == 2 ? "0" : fmt::format("{}:0", taps - 2);
      if (taps > 1)
        delays_.push_back(fmt::format("{0} <= {{{0}[{1}], {2}}};", part.taps, kept, early));
      delays_.push_back(fmt::format("{} <= {};", late, delayed(part, early)));
    }
    if (direct) return;
    outputs_.push_back(fmt::format("{} {} = {};", variable ? "always @*" : "assign", port.name,
                                   alone ? pieces[0] : "{" + join(pieces, ", ") + "}"));
  }

  void add_block(const char* edge, const std::string& condition,
                 const std::vector<std::string>& statements,
                 std::vector<std::string>& lines) const {
    if (statements.empty()) return;
    const std::string head = fmt::format("always @({} {}){} ", edge, stage_.clock, condition);
    lines.push_back(head + (statements.size() == 1 ? statements[0] : "begin"));
    if (statements.size() == 1) return;
    for (const std::string& statement : statements)
      lines.push_back((indent_.empty() ? "  " : indent_) + statement);
    lines.emplace_back("end");
  }

  const PinStage& stage_;
  const written::File& file_;
  std::string indent_;
  std::vector<Edit> edits_;
  std::vector<std::string> registers_;
  std::vector<std::string> enables_;
  std::vector<std::string> delays_;
  std::vector<std::string> holds_;
  std::vector<std::string> outputs_;
};

}  // namespace

std::vector<Edit> verilog_stage(const PinStage& stage) {
  return VerilogStage(stage).edits();
}

}  // namespace lcdsim::fix
