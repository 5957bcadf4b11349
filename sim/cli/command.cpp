#include "sim/cli/command.h"

#include <fmt/format.h>

#include <cstring>

#include "sim/support/text.h"

namespace lcdsim {

ExitStatus exit_status_of(Verdict verdict) {
  if (verdict == Verdict::Pass) return ExitStatus::Pass;
  return verdict == Verdict::Fail ? ExitStatus::Fail : ExitStatus::Inconclusive;
}

Flags operator+(Flags first, const Flags& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Assignment parse_assignment(const std::string& text, const std::string& flag,
                            const std::string& form) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || equals == 0) {
    throw Error({flag}, fmt::format("{} is not of the form {}", quote(text), form));
  }
  return {std::string(trim(text.substr(0, equals))), text.substr(equals + 1), {flag}};
}

std::vector<PinChoice> parse_pin_choices(const std::vector<std::string>& texts) {
  std::vector<PinChoice> choices;
  for (const std::string& text : texts) {
    const Assignment given = parse_assignment(text, "--pin", "ROLE=SIGNAL");
    choices.push_back(
        {parse_pin_role(given.name, given.place), std::string(trim(given.value)), given.place});
  }
  return choices;
}

void print(std::string_view text) {
  const bool written =
      std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0;
  // A reader that has seen enough, such as `head`, does not change the verdict.
  if (!written && errno != EPIPE) {
    throw Error({"standard output"}, fmt::format("cannot write: {}", std::strerror(errno)));
  }
}

}  // namespace lcdsim
