#include "sim/design/project/attributes.h"

#include <algorithm>
#include <optional>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::string_view kLastingComment = "(* lcdsim_comment ";

/// The comments and attributes between a token and the one before it.
std::vector<std::string_view> remarks_before(const Tokens& tokens, std::size_t index) {
  const std::string_view text = tokens.text();
  const char* begin =
      index == 0 ? text.data() : tokens[index - 1].text.data() + tokens[index - 1].text.size();
  const char* end = index < tokens.size() ? tokens[index].text.data() : text.data() + text.size();
  std::string_view gap(begin, end - begin);
  std::vector<std::string_view> remarks;
  for (std::size_t at = gap.find_first_of("/(`"); at != gap.npos; at = gap.find_first_of("/(`")) {
    gap.remove_prefix(at);
    const std::string_view closer = starts_with(gap, "/*")   ? "*/"
                                    : starts_with(gap, "(*") ? "*)"
                                                             : "\n";
    const std::size_t length =
        std::min(gap.find(closer, 2), gap.size() - closer.size()) + closer.size();
    if (gap[0] != '`') remarks.push_back(gap.substr(0, length));
    gap.remove_prefix(length);
  }
  return remarks;
}

std::vector<std::string> remark_words(std::string_view text) {
  std::vector<std::string> words;
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t\r\n=,;", at)) != text.npos;) {
    const bool quoted = text[at] == '"';
    const std::size_t end =
        std::min(text.find_first_of(quoted ? "\"" : " \t\r\n=,;", at + 1), text.size());
    if (quoted) ++at;
    words.emplace_back(text.substr(at, end - at));
    at = end + 1;
  }
  return words;
}

/// Takes each NAME = VALUE, and passes over names that have no value.
void add_pairs(std::string_view text, std::size_t token, std::vector<Attribute>& found) {
  for (std::size_t at = text.find('='); at != text.npos; at = text.find('=')) {
    const std::vector<std::string> before = remark_words(text.substr(0, at));
    text = trim(text.substr(at + 1));
    const bool quoted = starts_with(text, "\"");
    const std::size_t end =
        std::min(text.find_first_of(quoted ? "\"" : " \t\r\n,;", 1), text.size());
    const std::string value(quoted ? text.substr(1, end - 1) : text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
    if (before.empty()) continue;
    const std::string name = to_lower(before.back());
    if (name == "xc_props") add_pairs(value, token, found);  // Synplify's list of attributes.
    found.push_back({name, value, "", token});
  }
}

void add_comment(std::string_view text, std::size_t token, std::vector<Attribute>& found) {
  const std::vector<std::string> words = remark_words(text);
  if (words.size() < 3) return;
  const std::string tool = to_lower(words[0]);
  if (tool != "synthesis" && tool != "synopsys" && tool != "exemplar" && tool != "pragma") return;
  if (to_lower(words[1]) != "attribute") {
    add_pairs(text, token, found);
    return;
  }
  std::vector<std::string> parts;
  std::copy_if(words.begin() + 2, words.end(), std::back_inserter(parts),
               [](const std::string& word) { return word != "of" && word != "is"; });
  if (parts.size() < 3) return;
  // XST names the attribute first; Exemplar's form names the target first.
  if (tool == "exemplar" || tool == "pragma") std::swap(parts[0], parts[1]);
  found.push_back({to_lower(parts[0]), parts[2], parts[1], token});
}

/// `edit` returns what is to stand for a remark, or nothing to keep it.
template <typename Edit>
std::string with_remarks_edited(std::string_view text, Edit edit) {
  const Tokens tokens(text);
  std::string result;
  std::size_t copied = 0;
  for (std::size_t index = 0; index <= tokens.size(); ++index) {
    for (const std::string_view remark : remarks_before(tokens, index)) {
      const std::optional<std::string> edited = edit(remark);
      if (!edited) continue;
      const std::size_t offset = remark.data() - text.data();
      result.append(text.substr(copied, offset - copied)).append(*edited);
      copied = offset + remark.size();
    }
  }
  return result.append(text.substr(copied));
}

std::string_view inside_of(std::string_view remark) {
  if (!starts_with(remark, "//") && remark.size() >= 4) remark.remove_suffix(2);
  return remark.substr(std::min<std::size_t>(2, remark.size()));
}

}  // namespace

std::string with_lasting_comments(std::string_view text) {
  return with_remarks_edited(text, [](std::string_view remark) -> std::optional<std::string> {
    std::vector<Attribute> found;
    const std::string_view inside = inside_of(remark);
    if (remark[0] == '/') add_comment(inside, 0, found);
    if (found.empty() || std::count(inside.begin(), inside.end(), '"') % 2 != 0)
      return std::nullopt;
    std::string lasting = std::string(kLastingComment).append(inside);
    // Nothing in it may speak to the preprocessor. A backslash is part of a path.
    const auto is_pair = [](char a, char b) {
      return (a == '/' && (b == '/' || b == '*')) || (a == '*' && b == ')');
    };
    std::replace(lasting.begin(), lasting.end(), '`', '_');
    std::replace(lasting.begin(), lasting.end(), '\\', '/');
    lasting.erase(std::unique(lasting.begin(), lasting.end(), is_pair), lasting.end());
    if (remark[1] == '*' || !ends_with(lasting, "\n")) return lasting + " *)";
    return lasting.insert(lasting.size() - 1, " *)");
  });
}

std::string without_lasting_comments(std::string_view text) {
  if (!contains(text, kLastingComment)) return std::string(text);
  return with_remarks_edited(text, [](std::string_view remark) -> std::optional<std::string> {
    if (!starts_with(remark, kLastingComment)) return std::nullopt;
    return " " + std::string(std::count(remark.begin(), remark.end(), '\n'), '\n');
  });
}

std::vector<Attribute> find_attributes(const Tokens& tokens) {
  std::vector<Attribute> found;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    for (const std::string_view remark : remarks_before(tokens, index)) {
      if (remark[0] != '(') continue;
      if (!starts_with(remark, kLastingComment)) {
        add_pairs(inside_of(remark), index, found);
      } else if (index > 0) {
        add_comment(inside_of(remark.substr(kLastingComment.size() - 2)), index - 1, found);
      }
    }
  }
  return found;
}

}  // namespace lcdsim
