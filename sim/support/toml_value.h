#pragma once
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "lcdsim/time.h"
#include "sim/support/error.h"

namespace lcdsim {

/// A piece of a TOML document that knows its place. Asking for the wrong type is an Error there.
struct TomlValue {
  struct Table {
    std::vector<TomlValue> entries;  ///< In the file's order.
  };
  using List = std::vector<TomlValue>;

  std::string key;
  Place key_place;
  Place place;
  std::variant<Table, List, std::string, std::int64_t, double, bool> content;

  template <typename Type>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<Type>(content);
  }

  /// Keys match in any letter case.
  [[nodiscard]] const TomlValue* find(std::string_view name) const;
  [[nodiscard]] const TomlValue& at(std::string_view name) const;
  /// Error, with the nearest known key, if the table has any other.
  void allow_keys(const std::vector<std::string>& known) const;
  [[nodiscard]] const List& entries() const;

  [[nodiscard]] const List& list() const;
  /// The items of a list, or else this value alone.
  [[nodiscard]] List one_or_more() const;
  [[nodiscard]] const std::string& text() const;
  /// Text, or a number or boolean as text.
  [[nodiscard]] std::string scalar_text() const;
  [[nodiscard]] std::vector<std::string> texts() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] std::int64_t integer(std::int64_t lowest, std::int64_t highest) const;
  [[nodiscard]] double number(double lowest, double highest) const;
  [[nodiscard]] Picoseconds time() const;
  [[nodiscard]] Frequency frequency() const;
  /// The position of this text among `names`.
  [[nodiscard]] std::size_t choice(const std::vector<std::string>& names) const;

  [[noreturn]] void fail(const std::string& complaint) const;
};

inline constexpr std::size_t kLargestToml = std::size_t{4} << 20;

[[nodiscard]] TomlValue parse_toml(std::string_view text, const std::string& source);
[[nodiscard]] TomlValue read_toml(const std::filesystem::path& path);

/// Error if the document's `format` is one that this release cannot read.
void check_format_version(const TomlValue& document, std::int64_t newest);

}  // namespace lcdsim
