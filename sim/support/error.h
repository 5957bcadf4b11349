#pragma once
#include <cstdint>
#include <stdexcept>
#include <string>

namespace lcdsim {

/// Where something stands in the user's input: a file or a flag. Zero means not known.
struct Place {
  std::string source;
  std::uint64_t line = 0;
  std::uint64_t column = 0;

  /// "file:line:column", as far as known.
  [[nodiscard]] std::string text() const {
    std::string result = source;
    if (line > 0) result += ":" + std::to_string(line);
    if (line > 0 && column > 0) result += ":" + std::to_string(column);
    return result;
  }
};

/// The job could not be done. The message is for the user, and the exit status is 2.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message) : std::runtime_error(message) {}
  Error(const Place& place, const std::string& message)
      : std::runtime_error(place.source.empty() ? message : place.text() + ": " + message) {}
};

}  // namespace lcdsim
