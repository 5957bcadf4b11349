#include "sim/vhdl/input_uses.h"

#include <algorithm>
#include <utility>

#include "sim/cosim/design/port_name.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

/// By "name" or "name(3)", in lower case.
using UseTable = std::map<std::string, InputUse>;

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

/// Whether the `if` that `rest` is inside goes on with "elsif <clock edge>".
bool else_is_clocked(Span rest) {
  constexpr std::size_t kLongestResetBranch = 20'000;
  for (std::size_t at = 0, depth = 0; at < std::min(rest.count, kLongestResetBranch); ++at) {
    if (rest[at].is("if") && !rest[at - 1].is("end")) ++depth;
    if (rest[at].is("if") && rest[at - 1].is("end") && depth-- == 0) return false;
    if (rest[at].is("elsif") && depth == 0)
      return tests_an_edge(rest.part(at, rest.find("then", at)));
  }
  return false;
}

/// `rest` follows an `if`. Looks for: [(] name = '1' [)] then … elsif <clock edge>.
void note_asynchronous_reset(Span rest, UseTable& uses) {
  if (rest[0].is("(")) rest = rest.part(1);
  const std::string name = take_name(rest);
  const std::size_t then = rest[2].is(")") ? 3 : 2;
  if (!rest[0].is("=") || !rest[1].is_any({"'0'", "'1'"}) || !rest[then].is("then")) return;
  if (!else_is_clocked(rest.part(then))) return;
  uses[name].asynchronous_reset = true;
  uses[name].resets_when_high = rest[1].is("'1'");
}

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
    if (in_edge_call || (rest[0].is("'") && rest[1].is("event"))) uses[name].clock = true;
    if (body[at].is("if") && !body[at - 1].is("end"))
      note_asynchronous_reset(body.part(at + 1), uses);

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
      InputUse& use = uses[name];
      use.clock |= found->second.clock;
      use.asynchronous_reset |= found->second.asynchronous_reset;
      use.named_reset_inside |= found->second.named_reset_inside || names_reset(formal);
      if (!use.resets_when_high) use.resets_when_high = found->second.resets_when_high;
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
    InputUse& use = uses.emplace_back(found == table.end() ? InputUse{} : found->second);
    use.bit = bit;
    use.unused = table.count(name) == 0;
  }
  return uses;
}

}  // namespace lcdsim::vhdl
