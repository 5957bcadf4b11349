#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "sim/design/netlist/netlist.h"

namespace lcdsim {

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
  /// Whether it says that there is no module `subject`.
  [[nodiscard]] bool misses_module() const;
};

[[nodiscard]] std::vector<VerilatorMessage> parse_verilator_log(std::string_view log);

/// The errors in `log` as one message that starts with the place of the first.
[[nodiscard]] std::string refusal_text(std::string_view log);
[[noreturn]] void refuse_source(std::string_view log);

}  // namespace lcdsim
