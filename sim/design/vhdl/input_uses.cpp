#include "sim/design/vhdl/input_uses.h"

#include <algorithm>
#include <utility>

#include "sim/design/ports/port_name.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

/// Takes a name with an optional literal index from the front of `rest`.
std::string take_name(Span& rest) {
  const std::size_t length = rest[1].is("(") && rest[3].is(")") ? 4 : 1;
  std::string name = to_lower(replace_all(rest.part(0, length).spelling(), " ", ""));
  rest = rest.part(length);
  return name;
}

bool tests_an_edge(Span condition) {
  for (std::size_t at = 0; at < condition.count; ++at) {
    if (condition[at].is_any({"rising_edge", "falling_edge", "event"})) return true;
  }
  return false;
}

/// The statements of an `if`, split at its first `elsif` or `else`.
struct Branches {
  Span first;
  Span others;  ///< From that word on; empty if there is none.
};

Branches split_branches(Span after_then) {
  constexpr std::size_t kLongestLook = 20'000;
  const Span rest = after_then.part(0, kLongestLook);
  std::size_t middle = rest.count;
  std::size_t end = 0;
  for (std::size_t depth = 0; end < rest.count; ++end) {
    if (rest[end].is("if") && !rest[end - 1].is("end")) ++depth;
    if (rest[end].is("end") && rest[end + 1].is("if") && depth-- == 0) break;
    const bool branches = rest[end].is_any({"elsif", "else"}) && rest[end - 1].is(";");
    if (branches && depth == 0) middle = std::min(middle, end);
  }
  return {rest.part(0, std::min(middle, end)), rest.part(middle, end)};
}

/// A branch that resets decides and counts nothing.
bool only_loads(Span branch) {
  for (std::size_t at = 0; at < branch.count; ++at) {
    if (branch[at].is_any({"if", "elsif", "case", "+", "not"})) return false;
  }
  return branch.count > 0;
}

/// How one `if` treats the input that it tests.
struct ResetSign {
  std::string name;
  bool asynchronous;
  bool active_high;
};

/// `rest` follows an `if`, and must go on: [(] name = '1' [)] then.
std::optional<ResetSign> read_reset_sign(Span rest) {
  if (rest[0].is("(")) rest = rest.part(1);
  const std::string name = take_name(rest);
  const std::size_t then = rest[2].is(")") ? 3 : 2;
  if (!rest[0].is("=") || !rest[1].is_any({"'0'", "'1'"}) || !rest[then].is("then")) return {};
  const bool high = rest[1].is("'1'");
  const auto [first, others] = split_branches(rest.part(then + 1));
  if (others[0].is("elsif") && tests_an_edge(others.part(0, others.find("then")))) {
    return ResetSign{name, true, high};
  }
  if (first.count == 0 || others.count == 0 || only_loads(first) == only_loads(others)) return {};
  return ResetSign{name, false, only_loads(first) ? high : !high};
}

/// All that was seen of one name.
struct Sightings {
  InputUse use;
  std::set<bool> reset_levels;  ///< The level counts only if all agree.
};

/// By "name" or "name(3)", in lower case.
using UseTable = std::map<std::string, Sightings>;

class UseFinder {
 public:
  explicit UseFinder(const Outline& outline) : outline_(outline) {}

  const UseTable& in(const Entity& entity) {
    constexpr int kDeepest = 64;
    const auto [entry, fresh] = tables_.try_emplace(&entity);
    if (!fresh || depth_ == kDeepest) return entry->second;
    ++depth_;
    UseTable uses;
    for (const Span body : entity.bodies) {
      for (std::size_t at = 0; at < body.count; ++at) look_at(body, at, uses);
    }
    --depth_;
    return entry->second = std::move(uses);
  }

 private:
  void look_at(Span body, std::size_t at, UseTable& uses) {
    if (!body[at].is_name()) return;
    uses.try_emplace(body[at].lower());
    Span rest = body.part(body[at].is_any({"rising_edge", "falling_edge"}) ? at + 2 : at);
    const bool in_edge_call = rest.first != body.first + at;
    const std::string name = take_name(rest);
    if (in_edge_call || (rest[0].is("'") && rest[1].is("event"))) uses[name].use.clock = true;
    const bool opens_if = body[at].is("if") && !body[at - 1].is("end");
    if (const auto sign = opens_if ? read_reset_sign(body.part(at + 1)) : std::nullopt) {
      uses[sign->name].use.asynchronous_reset |= sign->asynchronous;
      uses[sign->name].reset_levels.insert(sign->active_high);
    }

    const auto inner = outline_.entities.find(body[at].lower());
    std::size_t map = body.skip_parentheses(at + 1);
    if (body[map].is("generic") && body[map + 1].is("map")) map = body.skip_parentheses(map + 2);
    if (inner != outline_.entities.end() && body[map].is("port") && body[map + 1].is("map")) {
      follow_port_map(inner->second, body.part(map + 3, body.skip_parentheses(map + 2) - 1), uses);
    }
  }

  void follow_port_map(const Entity& inner, Span list, UseTable& uses) {
    const UseTable& inner_uses = in(inner);
    for (std::size_t position = 0; list.count > 0 && position < inner.ports.size(); ++position) {
      Span actual = list.part(0, list.find(","));
      list = list.part(actual.count + 1);
      std::string formal = inner.ports[position].name[0].lower();
      if (const std::size_t arrow = actual.find("=>"); arrow < actual.count) {
        formal = take_name(actual);
        actual = actual.part(actual.find("=>") + 1);
      }
      const std::string name = take_name(actual);
      const auto found = inner_uses.find(formal);
      if (actual.count > 0 || found == inner_uses.end()) continue;
      const auto& [inside, levels] = found->second;
      InputUse& use = uses[name].use;
      use.clock |= inside.clock;
      use.asynchronous_reset |= inside.asynchronous_reset;
      use.named_reset_inside |= inside.named_reset_inside || names_reset(formal);
      uses[name].reset_levels.insert(levels.begin(), levels.end());
    }
  }

  const Outline& outline_;
  std::map<const Entity*, UseTable> tables_;
  int depth_ = 0;
};

}  // namespace

std::vector<InputUse> find_input_uses(const Outline& outline, const Entity& top,
                                      const DesignInterface& design) {
  UseFinder finder(outline);
  const UseTable& table = finder.in(top);
  std::vector<InputUse> uses;
  for (const SignalBit bit : design.input_bits()) {
    const SignalInfo& signal = design.ports[bit.signal].signal;
    const std::string name = to_lower(signal.name);
    auto found = table.find(name + "(" + std::to_string(signal.index_at(bit.offset)) + ")");
    if (found == table.end() && signal.width() == 1) found = table.find(name);
    const Sightings seen = found == table.end() ? Sightings{} : found->second;
    InputUse& use = uses.emplace_back(seen.use);
    if (seen.reset_levels.size() == 1) use.resets_when_high = *seen.reset_levels.begin();
    use.bit = bit;
    use.unused = table.count(name) == 0;
  }
  return uses;
}

}  // namespace lcdsim::vhdl
