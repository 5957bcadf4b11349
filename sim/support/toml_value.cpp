#include "sim/support/toml_value.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <charconv>

#include "sim/support/text.h"
#include "sim/support/text_file.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

constexpr int kDeepestToml = 32;
constexpr std::size_t kMostDotsInLine = 1000;

Place place_of(const toml::source_region& region, const std::string& source) {
  return {source, region.begin.line, region.begin.column};
}

TomlValue convert(const toml::node& node, const TomlValue& named, int depth);

TomlValue::Table convert_table(const toml::table& table, const std::string& source, int depth) {
  TomlValue::Table result;
  for (const auto& [key, child] : table) {
    TomlValue named;
    named.key = key.str();
    named.key_place = place_of(key.source(), source);
    result.entries.push_back(convert(child, named, depth + 1));
  }
  std::sort(result.entries.begin(), result.entries.end(), [](const auto& a, const auto& b) {
    return std::pair(a.key_place.line, a.key_place.column) <
           std::pair(b.key_place.line, b.key_place.column);
  });
  return result;
}

TomlValue convert(const toml::node& node, const TomlValue& named, int depth) {
  TomlValue value{named.key, named.key_place, place_of(node.source(), named.key_place.source), {}};
  if (depth > kDeepestToml) value.fail(fmt::format("nests deeper than {} levels", kDeepestToml));
  if (const auto* table = node.as_table()) {
    value.content = convert_table(*table, value.place.source, depth);
  } else if (const auto* array = node.as_array()) {
    TomlValue::List items;
    for (const toml::node& item : *array) items.push_back(convert(item, named, depth + 1));
    value.content = std::move(items);
  } else if (const auto* text = node.as_string()) {
    value.content = text->get();
  } else if (const auto* integer = node.as_integer()) {
    value.content = integer->get();
  } else if (const auto* number = node.as_floating_point()) {
    value.content = number->get();
  } else if (const auto* boolean = node.as_boolean()) {
    value.content = boolean->get();
  } else {
    value.fail("cannot be a date or a time of day");
  }
  return value;
}

/// The parser recurses once for each part of a dotted key, with no limit of its own.
void refuse_endless_keys(std::string_view text, const std::string& source) {
  std::uint64_t line = 1;
  std::size_t dots = 0;
  for (const char c : text) {
    if (c == '\n') ++line;
    if (c == '\n' || c == ',') dots = 0;
    if (c == '.' && ++dots > kMostDotsInLine) {
      throw Error({source, line},
                  fmt::format("has more than {} dots in a row of keys or text", kMostDotsInLine));
    }
  }
}

/// Text copied from a web page, less its no-break spaces and the fence around it.
std::string unpasted(std::string_view text) {
  std::vector<std::string> lines = split(replace_all(text, "\u00A0", " "), '\n');
  for (std::string& line : lines) {
    const std::string_view bare = trim(line);
    if (bare == "```" || bare == "```toml") line.clear();
  }
  return join(lines, "\n");
}

toml::table parse_as_saved(std::string_view text) {
  try {
    return toml::parse(text);
  } catch (const toml::parse_error&) {
    return toml::parse(unpasted(text));
  }
}

/// A number or truth value that stands in quotes, or else `value` itself.
TomlValue unquoted(TomlValue value) {
  if (!value.is<std::string>()) return value;
  const std::string text = to_lower(trim(value.text()));
  const char* const end = text.data() + text.size();
  double number = 0;
  if (text == "true" || text == "false") {
    value.content = text == "true";
  } else if (const auto integer = to_integer(text)) {
    value.content = *integer;
  } else if (const auto read = std::from_chars(text.data(), end, number);
             read.ec == std::errc{} && read.ptr == end) {
    value.content = number;
  }
  return value;
}

template <typename Type>
const Type& expect(const TomlValue& value, const char* kind) {
  if (!value.is<Type>()) value.fail(fmt::format("must be {}", kind));
  return std::get<Type>(value.content);
}

}  // namespace

const TomlValue* TomlValue::find(std::string_view name) const {
  const TomlValue* found = nullptr;
  for (const TomlValue& entry : entries()) {
    if (to_lower(entry.key) != to_lower(name)) continue;
    if (found != nullptr) throw Error(entry.key_place, quote(entry.key) + " is given twice");
    found = &entry;
  }
  return found;
}

const TomlValue& TomlValue::at(std::string_view name) const {
  if (const TomlValue* value = find(name)) return *value;
  throw Error(place,
              fmt::format("{} needs the key '{}'", key.empty() ? "the file" : quote(key), name));
}

void TomlValue::allow_keys(const std::vector<std::string>& known) const {
  for (const TomlValue& entry : entries()) {
    const auto matches = [&](const std::string& name) {
      return to_lower(name) == to_lower(entry.key);
    };
    if (std::none_of(known.begin(), known.end(), matches)) {
      throw Error(entry.key_place, "unknown key " + quote(entry.key) + suggest(entry.key, known));
    }
  }
}

const TomlValue::List& TomlValue::entries() const {
  return expect<Table>(*this, "a table").entries;
}

const TomlValue::List& TomlValue::list() const {
  return expect<List>(*this, "a list");
}

TomlValue::List TomlValue::one_or_more() const {
  return is<List>() ? list() : List{*this};
}

const std::string& TomlValue::text() const {
  return expect<std::string>(*this, "text in quotes");
}

std::string TomlValue::scalar_text() const {
  if (is<std::int64_t>()) return std::to_string(std::get<std::int64_t>(content));
  if (is<double>()) return fmt::format("{}", std::get<double>(content));
  if (is<bool>()) return boolean() ? "1" : "0";
  return expect<std::string>(*this, "text or a number");
}

std::vector<std::string> TomlValue::texts() const {
  std::vector<std::string> result;
  for (const TomlValue& item : one_or_more()) result.push_back(item.text());
  return result;
}

bool TomlValue::boolean() const {
  return expect<bool>(unquoted(*this), "true or false");
}

std::int64_t TomlValue::integer(std::int64_t lowest, std::int64_t highest) const {
  const std::int64_t value = expect<std::int64_t>(unquoted(*this), "a whole number");
  if (value < lowest || value > highest)
    fail(fmt::format("must be from {} to {}", lowest, highest));
  return value;
}

double TomlValue::number(double lowest, double highest) const {
  const TomlValue bare = unquoted(*this);
  const double value = bare.is<std::int64_t>()
                           ? static_cast<double>(std::get<std::int64_t>(bare.content))
                           : expect<double>(bare, "a number");
  if (std::isnan(value) || value < lowest || value > highest) {
    fail(fmt::format("must be from {} to {}", lowest, highest));
  }
  return value;
}

Picoseconds TomlValue::time() const {
  return parse_time(scalar_text(), place);
}

Frequency TomlValue::frequency() const {
  return parse_frequency(scalar_text(), place);
}

std::size_t TomlValue::choice(const std::vector<std::string>& names) const {
  const auto match = std::find(names.begin(), names.end(), to_lower(trim(text())));
  if (match == names.end()) fail("must be one of: " + join(names, ", "));
  return match - names.begin();
}

void TomlValue::fail(const std::string& complaint) const {
  throw Error(place, quote(key) + " " + complaint);
}

TomlValue parse_toml(std::string_view text, const std::string& source) {
  refuse_endless_keys(text, source);
  TomlValue root;
  root.key_place = {source};
  try {
    root = convert(parse_as_saved(text), root, 0);
  } catch (const toml::parse_error& error) {
    throw Error(place_of(error.source(), source), printable(error.description()));
  }
  root.place = {source};
  return root;
}

TomlValue read_toml(const std::filesystem::path& path) {
  return parse_toml(read_text_file(path, kLargestToml), path);
}

void check_format_version(const TomlValue& document, std::int64_t newest) {
  const TomlValue* format = document.find("format");
  if (format == nullptr) {
    throw Error({document.place.source, 1, 1},
                fmt::format("the file must state its version: start it with format = {}", newest));
  }
  if (format->integer(1, INT32_MAX) > newest) {
    format->fail(fmt::format("is newer than this lcdsim, which reads up to format {}", newest));
  }
}

}  // namespace lcdsim
