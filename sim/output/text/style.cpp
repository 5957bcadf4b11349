#include "sim/output/text/style.h"

#include <unistd.h>

#include <algorithm>
#include <array>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kProseWidth = 100;

/// In terminal cells, not counting colour codes.
std::size_t shown_width(std::string_view text) {
  std::size_t width = 0;
  bool in_code = false;
  for (const char32_t character : decode_utf8(text)) {
    in_code = in_code || character == U'\033';
    if (!in_code) ++width;
    in_code = in_code && character != U'm';
  }
  return width;
}

}  // namespace

Style Style::for_descriptor(int descriptor) {
  const char* no_colour = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return Style(isatty(descriptor) != 0 && (no_colour == nullptr || *no_colour == '\0') &&
               (terminal == nullptr || std::string_view(terminal) != "dumb"));
}

std::string Style::as(Verdict verdict, std::string_view text) const {
  constexpr std::array<std::string_view, 4> kCodes{"2", "32", "33", "1;31"};
  return paint(kCodes.at(static_cast<std::size_t>(verdict)), text);
}

std::string Style::as(Severity severity, std::string_view text) const {
  constexpr std::array<std::string_view, 3> kCodes{"1;31", "1;33", "36"};
  return paint(kCodes.at(static_cast<std::size_t>(severity)), text);
}

std::string Style::paint(std::string_view code, std::string_view text) const {
  if (!coloured_) return std::string(text);
  return "\033[" + std::string(code) + "m" + std::string(text) + "\033[0m";
}

std::string format_table(const std::vector<std::vector<std::string>>& rows,
                         std::string_view alignment) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], shown_width(row[i]));
  }
  std::string result;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - shown_width(row[i]), ' ');
      const bool right = alignment[std::min(i, alignment.size() - 1)] == '>';
      result += "  " + (right ? padding + row[i] : row[i] + padding);
    }
    result.erase(result.find_last_not_of(' ') + 1);
    result += '\n';
  }
  return result;
}

std::string wrap(std::string_view text, std::string_view indent) {
  std::string result;
  std::string line;
  for (const std::string& word : split(text, ' ')) {
    if (!line.empty() && indent.size() + shown_width(line) + shown_width(word) > kProseWidth) {
      result.append(indent).append(trim(line)) += '\n';
      line.clear();
    }
    line += word + ' ';
  }
  return result.append(indent).append(trim(line)) + '\n';
}

}  // namespace lcdsim
