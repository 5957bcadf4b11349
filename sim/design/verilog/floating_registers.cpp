#include "sim/design/verilog/floating_registers.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "lcdsim/pins.h"
#include "sim/design/verilog/floating_values.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// A number with ones, or zeros, for its Z digits.
std::string with_z_as(std::string_view number, Level level) {
  const std::string text = replace_all(replace_all(to_lower(number), " ", ""), "'s", "'");
  const std::size_t tick = text.find('\'');
  if (level == Level::Low) return replace_all(text, "z", "0");
  if (text.find_first_not_of("z_", tick + 2) == std::string::npos) {
    return tick == 0 ? "'1" : "{" + text.substr(0, tick) + "{1'b1}}";
  }
  const char base = text[tick + 1];
  return replace_all(text, "z", base == 'h' ? "f" : base == 'o' ? "7" : "1");
}

std::string spell_with_z_as(const Tokens& tokens, TokenSpan span, Level level) {
  std::string text;
  for (std::size_t at = span.begin; at < span.end; ++at) {
    if (!is_floating_value(tokens, at)) continue;
    text += tokens.spell({span.begin, at}) + with_z_as(tokens[at].text, level);
    span.begin = at + 1;
  }
  return "(" + text + tokens.spell(span) + ")";
}

/// The bits of `value` that are not Z.
std::string driven_mask(const Tokens& tokens, TokenSpan value) {
  if (!has_floating_value(tokens, value)) return "'1";
  return fmt::format("~({} ^ {})", spell_with_z_as(tokens, value, Level::Low),
                     spell_with_z_as(tokens, value, Level::High));
}

struct RegisterWrite {
  std::size_t block;  ///< The token that starts its `always` or `initial`.
  std::size_t target;
  std::size_t sign;  ///< = or <=
  TokenSpan value;
};
using RegisterWrites = std::map<std::string_view, std::vector<RegisterWrite>>;

void add_writes(const Tokens& tokens, TokenSpan block, RegisterWrites& writes) {
  for (std::size_t at = block.begin; at < block.end; at = tokens.skip(at)) {
    std::size_t sign = at + 1;
    while (tokens[sign] == "[") sign = tokens.skip(sign);
    if (!tokens[at].is_word() || !tokens[sign].is_any({"=", "<="})) continue;
    const std::size_t first = tokens[sign + 1] == "#" ? tokens.skip(sign + 2) : sign + 1;
    const TokenSpan value{first, tokens.find({first, block.end}, {";"})};
    writes[tokens[at].name()].push_back({block.begin, at, sign, value});
    at = value.end;
  }
}

RegisterWrites procedural_writes(const Tokens& tokens, TokenSpan body) {
  RegisterWrites writes;
  for (std::size_t at = body.begin; at < body.end; ++at) {
    if (!tokens[at].is_any({"always", "always_ff", "always_comb", "always_latch", "initial"})) {
      continue;
    }
    add_writes(tokens, {at, std::min(tokens.statement_end(at + 1), body.end)}, writes);
  }
  return writes;
}

/// The value in a declaration such as "reg [7:0] name = 0".
std::optional<TokenSpan> starting_value(const Tokens& tokens, TokenSpan span,
                                        std::string_view name) {
  for (std::size_t at = span.begin; at < span.end; ++at) {
    if (tokens[at].name() != name || tokens[at + 1] != "=") continue;
    return TokenSpan{at + 2, tokens.find({at + 2, span.end}, {",", ";", ")"})};
  }
  return std::nullopt;
}

void split_register(const Tokens& tokens, const ModuleOutline& module,
                    const std::vector<RegisterWrite>& writes, SourceEdits& edits) {
  const RegisterWrite& first = writes.front();
  const std::string net = tokens.spell({first.target, first.target + 1});
  const std::string_view name = tokens[first.target].name();
  const auto shadow = [&](std::string_view part) { return fmt::format("\\{}${} ", name, part); };
  std::string value = "'0";
  std::string driven = "'1";
  if (const auto start = starting_value(tokens, {module.whole.begin, first.block}, name)) {
    value = spell_with_z_as(tokens, *start, Level::Low);
    driven = driven_mask(tokens, *start);
    edits.replace({start->begin - 1, start->end}, "");
  }
  edits.insert_before(
      first.block,
      fmt::format("var type({0}) {1} = {2}; var type({0}) {3} = {4}; bufif1 {5}[$bits({0})-1:0] "
                  "({0}, {1}, {3}); ",
                  net, shadow("value"), value, shadow("driven"), driven, shadow("buffer")));
  for (const RegisterWrite& write : writes) {
    const std::string rest = tokens.spell({write.target + 1, write.sign + 1});
    edits.replace({write.target, write.value.end + 1},
                  fmt::format("begin {}{}{}; {}{}{}; end ", shadow("driven"), rest,
                              driven_mask(tokens, write.value), shadow("value"), rest,
                              spell_with_z_as(tokens, write.value, Level::Low)));
  }
}

RegisterWrites floating_registers(const Tokens& tokens, const ModuleOutline& module) {
  RegisterWrites found;
  if (!has_floating_value(tokens, module.body)) return found;
  const auto floats = [&](const RegisterWrite& write) {
    return has_floating_value(tokens, write.value);
  };
  for (const auto& entry : procedural_writes(tokens, module.body)) {
    if (std::any_of(entry.second.begin(), entry.second.end(), floats)) found.insert(entry);
  }
  return found;
}

}  // namespace

void split_floating_registers(const Tokens& tokens, const ModuleOutline& module,
                              SourceEdits& edits) {
  for (const auto& entry : floating_registers(tokens, module)) {
    split_register(tokens, module, entry.second, edits);
  }
}

bool has_floating_registers(const Tokens& tokens, const ModuleOutline& module) {
  return !floating_registers(tokens, module).empty();
}

}  // namespace lcdsim
