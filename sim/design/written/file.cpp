#include "sim/design/written/file.h"

#include <algorithm>
#include <cctype>

#include "sim/design/sources/source_set.h"
#include "sim/design/sources/synthesis_view.h"
#include "sim/design/verilog/tokens.h"
#include "sim/design/vhdl/tokens.h"
#include "sim/support/text.h"

namespace lcdsim::written {
namespace {

bool begins_with_digit(std::string_view text) {
  return !text.empty() && std::isdigit(static_cast<unsigned char>(text[0])) != 0;
}

/// Whether two tokens that touch are one word. The tokenizers leave some numbers and operators in
/// pieces, as they have no need of them.
bool is_one_word(std::string_view first, std::string_view next, Language language) {
  const std::string both = std::string(first) + std::string(next);
  if (both == "**" || both == "<<" || both == ">>" || both == ">=") return true;
  const bool vhdl = language == Language::Vhdl;
  if (vhdl && next[0] == '"') return contains("bodxBODX", first.substr(first.size() - 1));
  if (!begins_with_digit(first) || contains(first, "'")) return false;
  const auto hashes = std::count(first.begin(), first.end(), '#');
  if (vhdl && (next == "#" || hashes == 1)) return hashes < 2;
  const char last = static_cast<char>(std::tolower(static_cast<unsigned char>(first.back())));
  if (next == "+" || next == "-") return last == 'e';
  if (begins_with_digit(next)) return last == '.' || last == '+' || last == '-';
  return next == "." || next[0] == 'e' || next[0] == 'E';
}

void add_token(File& file, std::size_t offset, std::size_t length) {
  const std::string_view text = file.text;
  const std::string_view token = text.substr(offset, length);
  Word* const last = file.words.empty() ? nullptr : &file.words.back();
  if (last != nullptr && last->end() == offset && is_one_word(last->text, token, file.language)) {
    last->text = text.substr(last->offset, last->text.size() + length);
    last->key = file.key_of(last->text);
    return;
  }
  const std::size_t from = last == nullptr ? 0 : last->offset;
  const auto lines = std::count(text.begin() + from, text.begin() + offset, '\n');
  const auto line = static_cast<std::uint32_t>((last == nullptr ? 1 : last->line) + lines);
  file.words.push_back({token, file.key_of(token), offset, line});
}

Language language_of(const std::filesystem::path& path) {
  const std::string extension = to_lower(path.extension().string());
  return extension == ".vhd" || extension == ".vhdl" ? Language::Vhdl : Language::Verilog;
}

}  // namespace

bool Word::is_any(std::initializer_list<std::string_view> others) const {
  return std::find(others.begin(), others.end(), key) != others.end();
}

bool Word::is_name() const {
  return !text.empty() && text.back() != '"' &&
         (std::isalpha(static_cast<unsigned char>(text[0])) != 0 || text[0] == '_');
}

File::File(std::filesystem::path file)
    : path(std::move(file)), language(language_of(path)), text(read_source(path)) {
  if (is_vhdl()) {
    const vhdl::SourceFile source(path);
    std::size_t offset = 0;
    for (const vhdl::Token& token : source.tokens) {
      add_token(*this, offset + token.gap.size(), token.text.size());
      offset += token.gap.size() + token.text.size();
    }
  } else {
    const std::string synthesised = without_simulation_code(text);
    const Tokens tokens(synthesised);
    for (std::size_t index = 0; index < tokens.size(); ++index) {
      add_token(*this, tokens[index].text.data() - synthesised.data(), tokens[index].text.size());
    }
  }
  code_size = words.size();
}

const Word& File::operator[](std::size_t index) const {
  static const Word nothing;
  return index < words.size() ? words[index] : nothing;
}

std::size_t File::skip(std::size_t index) const {
  int depth = 0;
  do {
    const Word& word = (*this)[index++];
    if (word.is_any({"(", "[", "{"})) ++depth;
    if (word.is_any({")", "]", "}"})) --depth;
  } while (depth > 0 && index < words.size());
  return index;
}

std::size_t File::find(std::size_t from, std::initializer_list<std::string_view> choices) const {
  while (from < code_size && !words[from].is_any(choices) && !words[from].is_any({")", "]", "}"})) {
    from = skip(from);
  }
  return from;
}

std::size_t File::first_on(std::uint32_t line) const {
  const auto earlier = [line](const Word& word) { return word.line < line; };
  return std::partition_point(words.begin(), words.begin() + code_size, earlier) - words.begin();
}

std::size_t File::line_start(std::size_t offset) const {
  return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
}

std::size_t File::line_end(std::size_t offset) const {
  return std::min(text.find_first_of("\r\n", offset), text.size());
}

std::string File::key_of(std::string_view name) const {
  return is_vhdl() ? to_lower(name) : std::string(name);
}

std::string Range::text() const {
  return empty() ? "" : file->text.substr(front().offset, back().end() - front().offset);
}

std::vector<Range> Range::items() const {
  std::vector<Range> parts;
  for (std::size_t start = begin, at = begin; start < end; at = file->skip(at)) {
    if (at < end && !(*file)[at].is(",")) continue;
    parts.push_back({file, start, std::min(at, end)});
    start = at + 1;
  }
  return parts;
}

}  // namespace lcdsim::written
