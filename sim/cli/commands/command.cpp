#include "sim/cli/commands/command.h"

#include <fmt/format.h>

#include <cstring>

#include "sim/support/text.h"

namespace lcdsim {

std::vector<PinChoice> parse_pin_choices(const std::vector<std::string>& texts) {
  std::vector<PinChoice> choices;
  for (const std::string& text : texts) {
    const Assignment given = parse_assignment(text, "--pin", "ROLE=SIGNAL");
    choices.push_back(
        {parse_pin_role(given.name, given.place), std::string(trim(given.value)), given.place});
  }
  return choices;
}

}  // namespace lcdsim
