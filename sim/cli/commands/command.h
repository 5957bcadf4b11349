#pragma once
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "sim/judge/exit_status.h"
#include "sim/pins/pin_role.h"
#include "sim/support/flags.h"

namespace lcdsim {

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

/// The values of `--pin`.
[[nodiscard]] std::vector<PinChoice> parse_pin_choices(const std::vector<std::string>& texts);

}  // namespace lcdsim
