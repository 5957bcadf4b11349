#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "sim/support/error.h"

namespace lcdsim {

/// What `line directives call the folder of lcdsim's own models of primitives.
inline constexpr std::string_view kPrimitiveFolder = "lcdsim-primitives/";

/// A path in a form that survives a `line directive, where Verilator would stop at a blank.
[[nodiscard]] std::string to_line_name(const std::string& path);
/// Undoes that throughout a message.
[[nodiscard]] std::string with_real_paths(std::string_view text);

struct VerilatorMessage {
  bool is_error = false;
  std::string code;  ///< Such as UNDRIVEN, or empty.
  Place place;       ///< With the file as `line directives have it.
  std::string text;
  std::string context;  ///< The lines that follow.

  /// The first name in single quotes.
  [[nodiscard]] std::string subject() const;
};

[[nodiscard]] std::vector<VerilatorMessage> parse_verilator_log(std::string_view log);

/// Throws the errors in `log` as one Error that starts with the place of the first.
[[noreturn]] void refuse_source(std::string_view log);

}  // namespace lcdsim
