#include "sim/cosim/run/clock_trial.h"

#include <algorithm>
#include <cmath>

#include "sim/judge/clock_advice.h"

namespace lcdsim {

ClockTrial try_slower_clocks(const Subject& subject, const BenchSettings& settings,
                             const std::vector<Finding>& findings, Frequency clock,
                             Picoseconds duration) {
  constexpr int kMostGuesses = 4;
  // A board's delays do not stretch with the clock, so guesses would only creep up on the answer.
  const bool delays = settings.board.has_delays();
  const double leeway = delays ? 0.9 : 1;
  const auto too_fast = [](const Finding& finding) { return scales_with_clock(finding); };

  std::optional<Frequency> guess = clock_that_cures(findings, clock);
  for (int round = 0; round < kMostGuesses && guess; ++round) {
    if (guess->hertz <= 0) return {delays ? std::nullopt : guess};
    const double speed = guess->hertz / clock.hertz;
    const RunResult run = try_on(subject, seen_at_speed(settings, speed), duration);
    if (std::none_of(run.findings.begin(), run.findings.end(), too_fast)) return {guess};
    guess = clock_that_cures(run.findings, clock);
    if (!guess || guess->hertz <= 0) continue;
    const double hertz = guess->hertz * speed * leeway;
    guess->hertz = std::floor(hertz / last_digit(hertz)) * last_digit(hertz);
  }
  return {};
}

}  // namespace lcdsim
