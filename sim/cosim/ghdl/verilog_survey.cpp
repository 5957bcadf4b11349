#include "sim/cosim/ghdl/verilog_survey.h"

#include <algorithm>

#include "sim/cosim/verilator/messages.h"
#include "sim/cosim/verilator/preprocess.h"
#include "sim/design/verilog/outline.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

Place real_place(const Token& token) {
  return {with_real_paths(token.file), token.line};
}

bool starts_instance(const Tokens& tokens, std::size_t at) {
  if (tokens[at - 1] == ".") return false;
  if (tokens[at + 1] == "#") return true;
  if (tokens[at + 1] == "(") return tokens[at - 1].is_any({";", "end", "endgenerate"});
  return tokens[at + 1].is_word() && tokens[at + 2].is_any({"(", "["}) &&
         !tokens[at + 1].is_any({"if", "case", "for", "assign", "always", "wire", "reg"});
}

void take_spellings(const Tokens& tokens, TokenSpan statement, EntityUse& use) {
  for (std::size_t at = statement.begin; at < statement.end; ++at) {
    const std::string name(tokens[at + 1].name());
    if (tokens[at] == ".") use.spellings.emplace(to_lower(name), name);
  }
}

/// `statement` follows the entity's name.
void take_instances(const Tokens& tokens, TokenSpan statement, EntityUse& use) {
  take_spellings(tokens, statement, use);
  use.sets_generics |= tokens[statement.begin] == "#";
  for (std::size_t at = statement.begin; at < statement.end; at = tokens.skip(at)) {
    if (tokens[at] != "(" || tokens[at - 1] == "#") continue;
    EntityUse::Instance& instance = use.instances.emplace_back();
    instance.place = real_place(tokens[at]);
    const std::vector<TokenSpan> pins = tokens.split(tokens.inside(at), {","});
    for (std::size_t index = 0; index < pins.size(); ++index) {
      const std::size_t first = pins[index].begin;
      if (pins[index].size() == 0) continue;
      if (tokens[first] == ".*" || (tokens[first] == "." && tokens[first + 1] == "*")) {
        instance.wildcard = true;
      } else if (tokens[first] != ".") {
        instance.positions.insert(index);
      } else if (tokens[first + 2] != "(" || tokens[first + 3] != ")") {
        instance.named.insert(to_lower(tokens[first + 1].name()));
      }
    }
  }
}

VerilogModule describe_module(const Tokens& tokens, const ModuleOutline& outline) {
  VerilogModule module;
  module.name = outline.name;
  module.place = real_place(tokens[outline.whole.begin]);
  module.is_model = starts_with(module.place.source, kPrimitiveFolder);
  module.ports = {outline.ports.begin(), outline.ports.end()};
  module.inouts = {outline.inouts.begin(), outline.inouts.end()};
  module.parameters = {outline.parameters.begin(), outline.parameters.end()};
  for (const InstanceOutline& instance : outline.instances) module.modules.emplace(instance.module);
  for (std::size_t at = outline.whole.begin; at < outline.whole.end; ++at) {
    if (tokens[at + 1] == "=" && tokens[at + 2].kind == Token::Kind::String) {
      module.text_parameters.emplace(tokens[at].name());
    }
  }
  return module;
}

}  // namespace

VerilogSurvey::VerilogSurvey(const SourceSet& sources, const std::set<std::string>& entities) {
  const Preprocessed source = preprocess(Toolchain(), sources);
  const Tokens tokens(source.text);
  const Outline outline(tokens);
  for (const ModuleOutline& found : outline.modules) {
    const auto [entry, fresh] = modules.try_emplace(std::string(found.name));
    if (!fresh) continue;
    VerilogModule& module = entry->second = describe_module(tokens, found);
    module.in_library = source.libraries.count(std::string(tokens[found.whole.begin].file)) > 0;
  }
  for (const ModuleOutline& found : outline.modules) {
    VerilogModule& module = modules.at(std::string(found.name));
    if (module.is_model) continue;
    std::map<std::string_view, EntityUse*> by_instance;
    for (std::size_t at = found.body.begin; at < found.body.end; ++at) {
      const std::string name(tokens[at].name());
      if (!tokens[at].is_word() || entities.count(to_lower(name)) == 0) continue;
      const auto namesake = modules.find(name);
      if (namesake != modules.end() && !namesake->second.is_model) continue;
      if (!starts_instance(tokens, at)) continue;
      module.entities.insert(name);
      take_instances(tokens, {at + 1, tokens.find({at, found.body.end}, {";"})}, uses[name]);
      by_instance[tokens[at + 1].name()] = &uses[name];
    }
    for (std::size_t at = found.body.begin; at < found.body.end; ++at) {
      if (tokens[at] != "defparam") continue;
      for (const TokenSpan item :
           tokens.split({at + 1, tokens.find({at, found.body.end}, {";"})}, {","})) {
        const auto use = by_instance.find(tokens[item.begin].name());
        if (use == by_instance.end()) continue;
        use->second->sets_generics = true;
        take_spellings(tokens, item, *use->second);
      }
    }
  }
}

const VerilogModule* VerilogSurvey::find(const std::string& name) const {
  const VerilogModule* best = nullptr;
  const auto rank = [&](const VerilogModule& module) {
    return std::pair(module.in_library, module.name != name);
  };
  const std::string lower = to_lower(name);
  for (const auto& [known, module] : modules) {
    if (to_lower(known) == lower && (best == nullptr || rank(module) < rank(*best))) best = &module;
  }
  return best;
}

}  // namespace lcdsim
