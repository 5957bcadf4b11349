#include "sim/design/sources/synthesis_view.h"

#include <algorithm>
#include <cctype>
#include <optional>
#include <set>
#include <vector>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

enum class Switch : std::uint8_t { None, Off, On };

/// `comment` is in lower case, and lacks its marks.
Switch pragma_in(std::string_view comment) {
  static const std::set<std::string_view> tools{"synthesis", "synopsys", "pragma", "cadence",
                                                "ambit",     "exemplar", "altera", "xilinx",
                                                "lattice",   "synplify", "rtl"};
  if (starts_with(trim(comment), "//")) return Switch::None;
  std::string text(comment.substr(0, 80));
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return !std::isalnum(c); }, ' ');
  std::vector<std::string> words = split(text, ' ');
  words.erase(std::remove(words.begin(), words.end(), ""), words.end());
  // "synthesis translate_off", "pragma synthesis_off", "rtl_synthesis off", "translate_off".
  const std::size_t verb = words.size() > 2 && tools.count(words[0]) > 0 ? 1 : 0;
  if (words.size() < verb + 2 || (words[verb] != "translate" && words[verb] != "synthesis")) {
    return Switch::None;
  }
  // With no tool's name in front, it could be a sentence.
  if (verb == 0 && (words.size() > 2 || !contains(comment, "_"))) return Switch::None;
  return words[verb + 1] == "off"  ? Switch::Off
         : words[verb + 1] == "on" ? Switch::On
                                   : Switch::None;
}

/// `line directives stay, for the text that follows.
void blank(std::string& text, std::size_t begin, std::size_t end) {
  for (std::size_t at = begin; at < end; ++at) {
    if (text.compare(at, 6, "`line ") == 0) at = std::min(text.find('\n', at), end - 1);
    if (text[at] != '\n') text[at] = ' ';
  }
}

void blank_encrypted(std::string& text, const std::string& lower) {
  for (const auto& [opener, closer] :
       {std::pair("protect begin_protected", "protect end_protected"),
        std::pair("`protected", "`endprotected")}) {
    for (std::size_t at = lower.find(opener); at != lower.npos; at = lower.find(opener, at)) {
      const std::size_t begin = lower.rfind('\n', at) + 1;
      const std::size_t last = lower.find(closer, at);
      if (last == lower.npos) break;
      at = std::min(lower.find('\n', last), lower.size());
      blank(text, begin, at);
    }
  }
}

}  // namespace

std::string without_simulation_code(std::string text) {
  blank_encrypted(text, to_lower(text));
  const std::string lower = to_lower(text);
  std::optional<std::size_t> off;
  for (std::size_t at = 0; at < lower.size();) {
    const std::string_view mark = std::string_view(lower).substr(at, 2);
    if (mark != "//" && mark != "/*" && mark != "--") {
      ++at;
      continue;
    }
    const std::size_t line_end = std::min(lower.find('\n', at), lower.size());
    const std::size_t end =
        mark == "/*" ? std::min(lower.find("*/", at + 2), lower.size()) : line_end;
    const Switch found = pragma_in(std::string_view(lower).substr(at + 2, end - at - 2));
    if (found == Switch::Off && !off) off = at;
    if (found == Switch::On && off) {
      blank(text, *off, std::min(end + (mark == "/*" ? 2 : 0), text.size()));
      off.reset();
    }
    // A pragma that has itself been commented out counts for nothing. In Verilog, -- is no comment.
    const bool decrement = mark == "--" && lower.find_first_of(";)", at) == at + 2;
    at = decrement || end == lower.size() ? at + 2 : end;
  }
  return text;
}

}  // namespace lcdsim
