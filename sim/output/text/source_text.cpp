#include "sim/output/text/source_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/support/error.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// In characters, for each of an excerpt's parts.
constexpr std::size_t kLongestExcerptPart = 100;

bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

/// The offset of the character with that number, or the end.
std::size_t character_offset(std::string_view text, std::size_t number) {
  std::size_t offset = 0;
  while (offset < text.size() && (!starts_character(text[offset]) || number-- > 0)) ++offset;
  return offset;
}

/// Tabs stay, so that the caret lines up however wide they are shown.
std::string blanks_under(std::string_view text) {
  std::string blanks;
  for (const char byte : text) {
    if (starts_character(byte)) blanks += byte == '\t' ? '\t' : ' ';
  }
  return blanks;
}

}  // namespace

std::string source_place(const SourceLine& line) {
  return printable(Place{line.file, line.line, line.column}.text());
}

std::string source_label(const SourceLine& line) {
  switch (line.role) {
    case SourceLine::Role::Sets: return "this number sets the interval";
    case SourceLine::Role::Uses: return "it is used here";
    case SourceLine::Role::Raises: return printable(line.what) + " rises here";
    case SourceLine::Role::Lowers: return printable(line.what) + " falls here";
    case SourceLine::Role::Changes: return printable(line.what) + " changes here";
    default: return printable(line.what);
  }
}

Excerpt excerpt_of(const SourceLine& line) {
  if (line.column == 0 || line.text.empty()) return {};
  const std::string_view text = line.text;
  const std::size_t before = line.column - 1;
  const std::size_t skipped = before - std::min(before, kLongestExcerptPart);
  const std::size_t marked = std::min<std::size_t>(line.length, kLongestExcerptPart);
  const auto part = [&](std::size_t first, std::size_t count) {
    const std::string_view rest = text.substr(character_offset(text, first));
    return printable(rest.substr(0, character_offset(rest, count)));
  };
  Excerpt excerpt{(skipped > 0 ? "…" : "") + part(skipped, before - skipped), part(before, marked),
                  part(before + marked, kLongestExcerptPart)};
  excerpt.after.erase(excerpt.after.find_last_not_of(" \t") + 1);
  if (!trim(part(before + marked + kLongestExcerptPart, text.size())).empty()) excerpt.after += "…";
  return excerpt;
}

std::string source_text(const Finding& finding, const Style& style) {
  std::string text;
  for (const SourceLine& line : finding.source) {
    // Editors look for a place at the very start of a line.
    text += style.bold(source_place(line) + ":") + " note: " + source_label(line) + "\n";
    const Excerpt excerpt = excerpt_of(line);
    if (excerpt.marked.empty()) continue;
    const std::string caret = "^" + std::string(blanks_under(excerpt.marked).size() - 1, '~');
    text += style.dim(fmt::format("{:>6} | ", line.line)) + excerpt.before + excerpt.marked +
            excerpt.after + "\n";
    text += style.dim("       | ") + blanks_under(excerpt.before) +
            style.as(finding.severity, caret) + "\n";
  }
  if (text.empty()) return text;
  return text + "    " +
         style.dim(fmt::format("For more about this rule, run: lcdsim explain {}",
                               name_of(finding.rule))) +
         "\n";
}

}  // namespace lcdsim
