#include "sim/design/sources/synthesis_view.h"

#include <algorithm>
#include <optional>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

struct Pragma {
  std::size_t begin;  ///< Of its comment.
  std::size_t end;
};

/// `lower` is in lower case.
std::optional<Pragma> find_pragma(std::string_view lower, std::string_view word, std::size_t from) {
  for (std::size_t at = lower.find(word, from); at != lower.npos; at = lower.find(word, at + 1)) {
    for (const std::string_view tool : {"synthesis", "synopsys", "pragma"}) {
      std::string_view before = lower.substr(0, lower.find_last_not_of(" \t", at - 1) + 1);
      if (at == 0 || !ends_with(before, tool)) continue;
      before.remove_suffix(tool.size());
      before = before.substr(0, before.find_last_not_of(" \t") + 1);
      const bool block = ends_with(before, "/*");
      if (!block && !ends_with(before, "//") && !ends_with(before, "--")) continue;
      const std::size_t end = std::min(lower.find(block ? "*/" : "\n", at), lower.size());
      return Pragma{before.size() - 2, block ? std::min(end + 2, lower.size()) : end};
    }
  }
  return std::nullopt;
}

}  // namespace

std::string without_simulation_code(std::string text) {
  const std::string lower = to_lower(text);
  for (std::size_t from = 0; const auto off = find_pragma(lower, "translate_off", from);) {
    const auto on = find_pragma(lower, "translate_on", off->end);
    if (!on) break;
    std::replace_if(
        text.data() + off->begin, text.data() + on->end, [](char c) { return c != '\n'; }, ' ');
    from = on->end;
  }
  return text;
}

}  // namespace lcdsim
