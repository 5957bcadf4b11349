#include "sim/design/verilog/stand_ins.h"

#include <fmt/format.h>

#include "sim/design/verilog/outline.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

struct Shell {
  std::vector<std::string> ports;
  std::set<std::string_view> parameters;

  void add_ports(const Tokens& tokens, TokenSpan list) {
    const std::vector<TokenSpan> items = tokens.split(list, {","});
    for (std::size_t index = 0; index < items.size(); ++index) {
      const bool named = tokens[items[index].begin] == ".";
      const Token& name = tokens[items[index].begin + 1];
      if (named && !name.is_word()) continue;
      const std::string port = named ? std::string(name.name()) : std::to_string(index + 1);
      if (std::find(ports.begin(), ports.end(), port) == ports.end()) ports.push_back(port);
    }
  }

  /// Those that a defparam sets.
  void add_parameters(const Tokens& tokens, std::string_view instance) {
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (tokens[at + 3] == "=" && tokens[at + 1] == "." && tokens[at].name() == instance) {
        parameters.insert(tokens[at + 2].name());
      }
    }
  }

  [[nodiscard]] std::string text(const std::string& name) const {
    std::vector<std::string> inputs;
    inputs.reserve(ports.size());
    for (const std::string& port : ports) inputs.push_back("input [1023:0] \\" + port + " ");
    std::string result = fmt::format("module {}({});", name, join(inputs, ", "));
    for (const std::string_view parameter : parameters) {
      result += fmt::format(" parameter \\{} = 0;", parameter);
    }
    return result + " endmodule\n";
  }
};

}  // namespace

std::string with_stand_ins(std::string_view text, const StandIn& absent, StandIns& stand_ins) {
  const Tokens tokens(text);
  SourceEdits edits(tokens);
  std::string shells = "\n`line 1 \"lcdsim-stand-ins\" 0\n";
  for (const ModuleOutline& module : Outline(tokens).modules) {
    if (module.name == absent.module) {
      edits.replace(module.whole, "");
      continue;
    }
    for (std::size_t start = module.body.begin; start < module.body.end;
         start = tokens.skip(start)) {
      if (tokens[start].name() != absent.module) continue;
      const std::size_t first = tokens[start + 1] == "#" ? tokens.skip(start + 2) : start + 1;
      Shell shell;
      std::size_t instances = 0;
      for (std::size_t at = first; tokens[at].is_word() && tokens[at + 1] == "("; ++instances) {
        shell.add_parameters(tokens, tokens[at].name());
        shell.add_ports(tokens, tokens.inside(at + 1));
        at = tokens.skip(at + 1);
        at = tokens[at] == "," ? at + 1 : tokens.size();
      }
      // Quartus lets an instance go without a name.
      const bool nameless = tokens[first] == "(";
      if (nameless) shell.add_ports(tokens, tokens.inside(first));
      if (instances == 0 && !nameless) continue;
      const std::string name = fmt::format("lcdsim_absent{}", stand_ins.size());
      stand_ins[name] = absent;
      edits.replace({start, first},
                    nameless ? fmt::format("{} \\{}_{} ", name, absent.module, stand_ins.size())
                             : name + " ");
      shells += shell.text(name);
    }
  }
  return edits.apply() + shells;
}

}  // namespace lcdsim
