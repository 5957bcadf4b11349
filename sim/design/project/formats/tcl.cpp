#include "sim/design/project/formats/tcl.h"

#include <algorithm>
#include <cctype>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::string_view kNotKnown = "\x01";
constexpr int kDeepestBrackets = 64;
constexpr std::size_t kMostSubstituted = std::size_t{16} << 20;

std::string value_of_call(const TclCommand& call) {
  if (call.words.empty()) return "";
  const std::string& name = call.words[0];
  if (name == "get_ports" || name == "get_nets" || name == "list") {
    return join(call.operands(" -nowarn -nocase -quiet "), " ");
  }
  if (name == "file" && call.words.size() > 2 && call.words[1] == "join") {
    return join({call.words.begin() + 2, call.words.end()}, "/");
  }
  return std::string(kNotKnown);
}

class TclReader {
 public:
  TclReader(std::string_view text, const std::string& source,
            std::map<std::string, std::string> variables)
      : rest_(text), place_{source, 1}, variables_(std::move(variables)) {}

  std::vector<TclCommand> commands() {
    std::vector<TclCommand> all;
    while (!rest_.empty()) {
      TclCommand next = command(0);
      if (!rest_.empty()) take();
      if (next.words.size() == 3 && next.words[0] == "set")
        variables_[next.words[1]] = next.words[2];
      if (!next.words.empty()) all.push_back(std::move(next));
    }
    return all;
  }

 private:
  char take() {
    const char letter = rest_.front();
    rest_.remove_prefix(1);
    if (letter == '\n') ++place_.line;
    return letter;
  }
  [[nodiscard]] bool next_is(std::string_view letters) const {
    return !rest_.empty() && letters.find(rest_.front()) != std::string_view::npos;
  }
  bool take_continuation() {
    if (!starts_with(rest_, "\\\n") && !starts_with(rest_, "\\\r\n")) return false;
    while (take() != '\n') continue;
    return true;
  }

  TclCommand command(int depth) {
    if (depth > kDeepestBrackets) throw Error(place_, "brackets are nested more than 64 deep");
    TclCommand result;
    const std::string_view blanks = depth > 0 ? " \t\r\f\n;" : " \t\r\f";
    while (!rest_.empty() && !next_is(depth > 0 ? "]" : "\n;")) {
      if (take_continuation()) continue;
      if (next_is(blanks)) {
        take();
      } else if (depth == 0 &&
                 (next_is("#") || (result.words.empty() && starts_with(rest_, "//")))) {
        // The vendors' tools allow more comments than Tcl does.
        while (!rest_.empty() && !next_is("\n")) take();
      } else {
        if (result.words.empty()) result.place = place_;
        result.words.push_back(next_is("{") ? braced() : word(depth));
      }
    }
    return result;
  }

  std::string braced() {
    const Place start = place_;
    std::string text;
    take();
    for (int open = 1; !rest_.empty();) {
      if (take_continuation()) text += ' ';
      if (rest_.empty()) break;
      const char letter = take();
      open += letter == '{' ? 1 : letter == '}' ? -1 : 0;
      if (open == 0) return text;
      text += letter;
      if (letter == '\\' && next_is("{}")) text += take();
    }
    throw Error(start, "this { is never closed");
  }

  std::string word(int depth) {
    const Place start = place_;
    const bool quoted = next_is("\"");
    if (quoted) take();
    const std::string_view ends = quoted ? "\"" : depth > 0 ? " \t\r\f\n;]" : " \t\r\f\n;";
    std::string text;
    while (!rest_.empty() && !next_is(ends)) {
      if (take_continuation()) {
        if (!quoted) break;
      } else if (next_is("[$")) {
        text += substitution(depth);
      } else {
        // Any other backslash is kept, as it is more likely to be part of a path.
        const char letter = take();
        text += letter == '\\' && next_is("[]{}\"$\\ ") ? take() : letter;
      }
    }
    if (quoted && rest_.empty()) throw Error(start, "this quote is never closed");
    if (quoted) take();
    return text;
  }

  std::string substitution(int depth) {
    const Place start = place_;
    std::string text;
    if (take() == '$') {
      text = variable();
    } else if (const std::size_t end = rest_.find_first_not_of("0123456789*?.:");
               end != std::string_view::npos && end > 0 && rest_[end] == ']') {
      text = "[" + std::string(rest_.substr(0, end + 1));  // The index of a bus.
      rest_.remove_prefix(end + 1);
    } else {
      text = value_of_call(command(depth + 1));
      if (rest_.empty()) throw Error(start, "this [ is never closed");
      take();
    }
    substituted_ += text.size();
    if (substituted_ > kMostSubstituted) throw Error(start, "variables expand to over 16 MiB");
    return text;
  }

  std::string variable() {
    std::string name;
    if (next_is("{")) {
      name = braced();
    } else {
      while (!rest_.empty() &&
             (std::isalnum(static_cast<unsigned char>(rest_[0])) != 0 || next_is("_:"))) {
        name += take();
      }
      if (next_is("(")) {
        while (!rest_.empty() && !ends_with(name, ")") && !next_is("\n")) name += take();
      }
    }
    const auto known = variables_.find(name);
    return known != variables_.end() ? known->second : name.empty() ? "$" : std::string(kNotKnown);
  }

  std::string_view rest_;
  Place place_;
  std::map<std::string, std::string> variables_;
  std::size_t substituted_ = 0;
};

}  // namespace

std::optional<std::string> TclCommand::option(std::string_view name) const {
  const auto found = std::find(words.begin(), words.end(), name);
  if (words.end() - found < 2) return std::nullopt;
  return found[1];
}

std::vector<std::string> TclCommand::operands(std::string_view switches) const {
  std::vector<std::string> found;
  for (std::size_t index = 1; index < words.size(); ++index) {
    const std::string& word = words[index];
    const bool is_option =
        word.size() > 1 && word[0] == '-' && std::isdigit(static_cast<unsigned char>(word[1])) == 0;
    if (!is_option) found.push_back(word);
    if (is_option && !contains(switches, " " + word + " ")) ++index;
  }
  return found;
}

bool is_plain_word(std::string_view word) {
  return !contains(word, kNotKnown);
}

std::vector<std::string> tcl_items(std::string_view list) {
  std::vector<std::string> items(1);
  for (const char letter : list) {
    if (std::isspace(static_cast<unsigned char>(letter)) != 0) {
      if (!items.back().empty()) items.emplace_back();
    } else if (!contains("{}\"\\", {&letter, 1})) {
      items.back() += letter;
    }
  }
  if (items.back().empty()) items.pop_back();
  return items;
}

std::vector<TclCommand> read_tcl(std::string_view text, const std::string& source,
                                 std::map<std::string, std::string> variables) {
  return TclReader(text, source, std::move(variables)).commands();
}

}  // namespace lcdsim
