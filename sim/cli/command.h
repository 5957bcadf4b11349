#pragma once
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "lcdsim/rule.h"
#include "sim/cosim/design_request.h"

namespace lcdsim {

enum class ExitStatus : std::uint8_t { Pass = 0, Fail = 1, CouldNotRun = 2, Inconclusive = 3 };

[[nodiscard]] ExitStatus exit_status_of(Verdict verdict);

/// A flag, or an operand if the name has no dash. The parser, help, manual page and shell
/// completion are all made from these.
struct Flag {
  std::string name;
  std::string value;  ///< What it takes, such as "FILE"; empty for a switch.
  std::string help;
  std::variant<bool*, std::optional<std::string>*, std::vector<std::string>*> target;
  bool required = false;
};
using Flags = std::vector<Flag>;

[[nodiscard]] Flags operator+(Flags first, const Flags& second);

/// One subcommand. Its flags fill its members before `run`.
class Command {
 public:
  virtual ~Command() = default;
  [[nodiscard]] virtual std::string name() const = 0;
  [[nodiscard]] virtual std::string summary() const = 0;
  [[nodiscard]] virtual Flags flags() = 0;
  virtual ExitStatus run() = 0;
};

[[nodiscard]] std::vector<std::unique_ptr<Command>> all_commands();

/// Splits the NAME=VALUE of `flag`. `form` shows how it is written.
[[nodiscard]] Assignment parse_assignment(const std::string& text, const std::string& flag,
                                          const std::string& form);

/// The values of `--pin`.
[[nodiscard]] std::vector<PinChoice> parse_pin_choices(const std::vector<std::string>& texts);

/// Writes to standard output. Error if that fails, as on a full disk.
void print(std::string_view text);

}  // namespace lcdsim
