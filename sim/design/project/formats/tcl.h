#pragma once
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/support/error.h"

namespace lcdsim {

/// One command of a Tcl-like file, which is read as data and never run. Variables that `set` gave
/// a plain value are filled in, as are `get_ports`, `list` and `file join`.
struct TclCommand {
  std::vector<std::string> words;
  Place place;

  /// The word after `name`, such as "-period".
  [[nodiscard]] std::optional<std::string> option(std::string_view name) const;
  /// The words that are neither the command, an option nor its value. `switches` take no value.
  [[nodiscard]] std::vector<std::string> operands(std::string_view switches = "") const;
};

/// Whether the word holds nothing that only running the file would tell.
[[nodiscard]] bool is_plain_word(std::string_view word);

/// The items of a Tcl list.
[[nodiscard]] std::vector<std::string> tcl_items(std::string_view list);

/// Error if a brace, bracket or quote is never closed.
[[nodiscard]] std::vector<TclCommand> read_tcl(std::string_view text, const std::string& source,
                                               std::map<std::string, std::string> variables = {});

}  // namespace lcdsim
