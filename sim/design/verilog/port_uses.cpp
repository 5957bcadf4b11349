#include "sim/design/verilog/port_uses.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "sim/design/ports/port_name.h"
#include "sim/design/ports/port_value.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// A signal or one bit of it, perhaps inverted.
struct NetBit {
  std::string_view name;
  std::optional<std::int64_t> index;
  bool inverted = false;
};

/// Reads the likes of `rst`, `~key[0]` and `(rst_n == 1'b0)`.
std::optional<NetBit> read_net_bit(const Tokens& tokens, TokenSpan span) {
  NetBit net;
  while (span.size() > 1) {
    const auto level = parse_unsigned(tokens[span.end - 1].text);
    if (tokens[span.begin] == "(" && tokens.skip(span.begin) == span.end) {
      span = tokens.inside(span.begin);
    } else if (level && *level <= 1 && tokens[span.end - 2].is_any({"==", "===", "!=", "!=="})) {
      net.inverted ^= (*level == 0) == tokens[span.end - 2].is_any({"==", "==="});
      span.end -= 2;
    } else if (tokens[span.begin].is_any({"!", "~"})) {
      net.inverted = !net.inverted;
      ++span.begin;
    } else {
      break;
    }
  }
  net.name = tokens[span.begin].name();
  if (span.size() == 4 && tokens[span.begin + 1] == "[") {
    net.index = to_integer(tokens[span.begin + 2].text);
  }
  if (!tokens[span.begin].is_word() || (span.size() != 1 && !net.index)) return std::nullopt;
  return net;
}

/// One thing that a module does with a signal.
struct NetUse {
  enum class Kind : std::uint8_t { Clock, AsynchronousReset, ClockedReset, Feeds };
  Kind kind;
  NetBit net;                             ///< For a reset, inverted means active low.
  const ModuleOutline* module = nullptr;  ///< What it feeds.
  std::string_view target{};
};

/// Whether a branch looks like a reset's: it decides nothing and counts nothing.
bool only_loads(const Tokens& tokens, TokenSpan branch) {
  for (std::size_t at = branch.begin; at < branch.end; ++at) {
    if (tokens[at] == "for" || tokens[at] == "repeat") at = tokens.skip(at + 1);
    if (tokens[at].is_any({"if", "case", "casez", "casex", "+", "?"})) return false;
  }
  return true;
}

std::optional<NetBit> clocked_reset(const Tokens& tokens, std::size_t at) {
  while (tokens[at] == "begin") at += tokens[at + 1] == ":" ? 3 : 1;
  if (tokens[at] != "if") return std::nullopt;
  std::optional<NetBit> net = read_net_bit(tokens, tokens.inside(at + 1));
  const TokenSpan first{tokens.skip(at + 1), tokens.statement_end(tokens.skip(at + 1))};
  // A debouncer has the same shape, and says nothing about what its output does.
  if (!net || !names_reset(net->name) || tokens[first.end] != "else") return std::nullopt;
  const bool second_resets = only_loads(tokens, {first.end, tokens.statement_end(first.end + 1)});
  if (only_loads(tokens, first) == second_resets) return std::nullopt;
  net->inverted ^= second_resets;
  return net;
}

class UseTracer {
 public:
  UseTracer(const Tokens& tokens, const Outline& outline) : tokens_(tokens), outline_(outline) {}

  InputUse trace(const ModuleOutline& top, const NetBit& input) {
    InputUse use;
    std::set<bool> asynchronous_levels;
    std::set<bool> clocked_levels;
    std::set<std::tuple<const ModuleOutline*, std::string_view, bool>> seen;
    std::vector<std::pair<const ModuleOutline*, NetBit>> open{{&top, input}};
    while (!open.empty()) {
      const auto [module, net] = open.back();
      open.pop_back();
      if (!seen.emplace(module, net.name, net.inverted).second) continue;
      use.named_reset_inside |= !net.index && names_reset(net.name);
      const auto [first, last] = uses_in(*module).equal_range(net.name);
      for (auto entry = first; entry != last; ++entry) {
        const NetUse& found = entry->second;
        if (found.net.index && found.net.index != net.index) continue;
        const bool inverted = net.inverted != found.net.inverted;
        const auto index = found.net.index ? std::nullopt : net.index;
        if (found.kind == NetUse::Kind::Feeds) {
          open.push_back({found.module, {found.target, index, inverted}});
        } else if (!index) {
          use.clock |= found.kind == NetUse::Kind::Clock;
          if (found.kind == NetUse::Kind::AsynchronousReset) asynchronous_levels.insert(!inverted);
          if (found.kind == NetUse::Kind::ClockedReset) clocked_levels.insert(!inverted);
        }
      }
    }
    use.asynchronous_reset = !asynchronous_levels.empty();
    const std::set<bool>& levels = use.asynchronous_reset ? asynchronous_levels : clocked_levels;
    if (levels.size() == 1) use.resets_when_high = *levels.begin();
    return use;
  }

 private:
  using Uses = std::multimap<std::string_view, NetUse>;

  const Uses& uses_in(const ModuleOutline& module) {
    const auto [entry, is_new] = uses_.try_emplace(&module);
    if (is_new) {
      add_blocks(module, entry->second);
      add_wires(module, entry->second);
    }
    return entry->second;
  }

  void add_blocks(const ModuleOutline& module, Uses& uses) const {
    for (const ClockedBlock& block : clocked_blocks(tokens_, module.body)) {
      for (const ClockedBlock::Edge& edge : block.edges) {
        std::optional<NetBit> net = read_net_bit(tokens_, edge.signal);
        if (!net) continue;
        net->inverted ^= !edge.rising;
        const auto kind = edge.is_reset ? NetUse::Kind::AsynchronousReset : NetUse::Kind::Clock;
        uses.insert({net->name, {kind, *net}});
      }
      if (const auto net = clocked_reset(tokens_, block.statement.begin)) {
        uses.insert({net->name, {NetUse::Kind::ClockedReset, *net}});
      }
    }
  }

  void add_wires(const ModuleOutline& module, Uses& uses) const {
    const auto feed = [&](std::optional<NetBit> net, const auto* into, std::string_view target) {
      if (net) uses.insert({net->name, {NetUse::Kind::Feeds, *net, into, target}});
    };
    for (const NetAssignment& wire : net_assignments(tokens_, module.body)) {
      if (wire.target.size() != 1) continue;
      feed(read_net_bit(tokens_, wire.value), &module, tokens_[wire.target.begin].name());
    }
    for (const InstanceOutline& instance : module.instances) {
      const ModuleOutline* inner = outline_.find(instance.module);
      std::set<std::string_view> left(inner->ports.begin(), inner->ports.end());
      for (std::size_t index = 0; index < instance.connections.size(); ++index) {
        const std::string_view port = inner->port_of(instance, index);
        feed(read_net_bit(tokens_, instance.connections[index].value), inner, port);
        left.erase(port);
      }
      if (!instance.connects_by_wildcard) continue;
      for (const std::string_view port : left) feed(NetBit{port, std::nullopt}, inner, port);
    }
  }

  const Tokens& tokens_;
  const Outline& outline_;
  std::map<const ModuleOutline*, Uses> uses_;
};

bool is_mentioned(const Tokens& tokens, const ModuleOutline& module, std::string_view name) {
  for (std::size_t at = module.body.begin; at < module.body.end; ++at) {
    if (tokens[at] == "input") at = tokens.find({at, module.body.end}, {";"});
    if (tokens[at].name() == name || (tokens[at] == "." && tokens[at + 1] == "*")) return true;
  }
  return false;
}

/// The output bits that `span` names, least significant first; none if it is anything else.
std::vector<SignalBit> output_bits(const Tokens& tokens, TokenSpan span,
                                   const DesignInterface& design) {
  if (tokens[span.begin] == "{") span = tokens.inside(span.begin);
  const auto is_output = [&](const Port& port) {
    return port.direction != Direction::In && port.name() == tokens[span.begin].name();
  };
  if (std::none_of(design.ports.begin(), design.ports.end(), is_output)) return {};
  try {
    const auto bits = design.select(replace_all(tokens.spell(span), " ", ""), {});
    return {bits.rbegin(), bits.rend()};
  } catch (const Error&) {
    return {};
  }
}

}  // namespace

std::vector<InputUse> find_input_uses(const Tokens& tokens, const Outline& outline,
                                      const DesignInterface& design) {
  constexpr int kWidestTraced = 64;
  const ModuleOutline& top = outline.top(design.top);
  UseTracer tracer(tokens, outline);
  std::vector<InputUse> uses;
  for (const SignalBit bit : design.input_bits()) {
    const SignalInfo& port = design.ports[bit.signal].signal;
    if (port.width() > kWidestTraced) continue;
    NetBit net{port.name, std::nullopt};
    if (port.width() > 1) net.index = port.index_at(bit.offset);
    InputUse& use = uses.emplace_back(tracer.trace(top, net));
    use.bit = bit;
    use.unused = !is_mentioned(tokens, top, port.name);
  }
  return uses;
}

std::vector<InnerName> find_inner_names(const Tokens& tokens, const ModuleOutline& top,
                                        const DesignInterface& design) {
  std::vector<InnerName> names;
  const auto add = [&](std::string name, TokenSpan ports) {
    std::vector<SignalBit> bits = output_bits(tokens, ports, design);
    if (!bits.empty() && !name.empty()) names.push_back({std::move(name), std::move(bits)});
  };
  for (const NetAssignment& wire : net_assignments(tokens, top.body)) {
    const std::optional<NetBit> net = read_net_bit(tokens, wire.value);
    if (!net || net->inverted) continue;
    add(std::string(net->name) + (net->index ? std::to_string(*net->index) : ""), wire.target);
  }
  for (const InstanceOutline& instance : top.instances) {
    for (const auto& [port, value] : instance.connections) add(std::string(port), value);
  }
  return names;
}

}  // namespace lcdsim
