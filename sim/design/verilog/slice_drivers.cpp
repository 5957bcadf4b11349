#include "sim/design/verilog/slice_drivers.h"

#include <fmt/format.h>

#include <map>

#include "sim/design/verilog/floating_values.h"

namespace lcdsim {
namespace {

using NetNames = std::set<std::string_view>;

/// The tokens that name the nets of a target such as {a[3:0], b}.
std::vector<std::size_t> nets_of_target(const Tokens& tokens, TokenSpan target) {
  std::vector<std::size_t> nets;
  for (std::size_t at = target.begin; at < target.end;) {
    if (tokens[at].is_word()) nets.push_back(at);
    at = tokens[at] == "[" ? tokens.skip(at) : at + 1;
  }
  return nets;
}

NetNames three_state_nets(const Tokens& tokens, const Outline& outline,
                          const ModuleOutline& module) {
  NetNames nets = module.inouts;
  const auto add = [&](TokenSpan target) {
    for (const std::size_t net : nets_of_target(tokens, target)) nets.insert(tokens[net].name());
  };
  for (const NetAssignment& wire : net_assignments(tokens, module.body)) {
    if (has_floating_value(tokens, wire.value)) add(wire.target);
  }
  for (const InstanceOutline& instance : module.instances) {
    const ModuleOutline& inner = *outline.find(instance.module);
    for (std::size_t index = 0; index < instance.connections.size(); ++index) {
      if (inner.inouts.count(inner.port_of(instance, index)) > 0) {
        add(instance.connections[index].value);
      }
    }
  }
  return nets;
}

bool is_slice_of(const Tokens& tokens, TokenSpan target, const NetNames& nets) {
  for (const std::size_t net : nets_of_target(tokens, target)) {
    if (tokens[net + 1] == "[" && nets.count(tokens[net].name()) > 0) return true;
  }
  return false;
}

/// What is driven in part, by the statement that drives it.
using SliceTargets = std::map<std::size_t, std::vector<TokenSpan>>;

SliceTargets slice_targets(const Tokens& tokens, const Outline& outline,
                           const ModuleOutline& module) {
  SliceTargets targets;
  const NetNames nets = three_state_nets(tokens, outline, module);
  for (const NetAssignment& wire : net_assignments(tokens, module.body)) {
    if (tokens[wire.statement] == "assign" && is_slice_of(tokens, wire.target, nets)) {
      TokenSpan target = wire.target;
      if (tokens[target.begin] == "(") target.begin = tokens.skip(target.begin);  // A strength.
      if (tokens[target.begin] == "#") target.begin = tokens.skip(target.begin + 1);
      targets[wire.statement].push_back(target);
    }
  }
  for (const InstanceOutline& instance : module.instances) {
    const ModuleOutline& inner = *outline.find(instance.module);
    for (std::size_t index = 0; index < instance.connections.size(); ++index) {
      const TokenSpan target = instance.connections[index].value;
      const bool drives = inner.outputs.count(inner.port_of(instance, index)) > 0;
      if (drives && is_slice_of(tokens, target, nets))
        targets[instance.statement].push_back(target);
    }
  }
  return targets;
}

}  // namespace

void confine_slice_drivers(const Tokens& tokens, const Outline& outline,
                           const ModuleOutline& module, SourceEdits& edits) {
  for (const auto& [statement, targets] : slice_targets(tokens, outline, module)) {
    // The only statement of a generate block needs brackets once it has company.
    const bool alone = tokens[statement - 1].is_any({")", "else", ":"});
    std::string wires = alone ? " begin " : "";
    for (const TokenSpan target : targets) {
      const std::string wire = fmt::format(" lcdsim_slice{} ", target.begin);
      wires += fmt::format("wire [$bits({0})-1:0]{1}; assign{1}= 'bz, {0}={1}; ",
                           tokens.spell(target), wire);
      edits.replace(target, wire);
    }
    edits.insert_before(statement, wires);
    const std::size_t end = tokens.find({statement, module.body.end}, {";"});
    if (alone) edits.replace({end, end + 1}, "; end ");
  }
}

}  // namespace lcdsim
