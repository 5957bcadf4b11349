#include "sim/cosim/run/read_delay_check.h"

namespace lcdsim {
namespace {

class WindowTrial {
 public:
  WindowTrial(RunPlan plan, const RunTrace& trace, const BenchSettings& settings)
      : plan_(std::move(plan)), trace_(trace), settings_(settings) {
    plan_.dump.clear();
    plan_.show_output = false;
  }

  /// When the design shows that it looked at DB outside a window that opens at `valid_after`.
  std::optional<Picoseconds> strays(Picoseconds valid_after, std::optional<Picoseconds> horizon) {
    for (const Outside outside : {Outside::High, Outside::Low}) {
      plan_.answers = {&settings_, valid_after, outside, false};
      if (const auto time = trace_.first_difference(plan_, horizon)) return time;
    }
    return std::nullopt;
  }

  bool heeds_answers() {
    plan_.answers = generous_answers(settings_);
    plan_.answers->inverted = true;
    return trace_.first_difference(plan_).has_value();
  }

  /// The latest that the window can open, in edges of `clock`, without the design straying.
  Picoseconds sampling_time(const ClockWave& clock, Picoseconds too_late, Picoseconds horizon) {
    std::uint64_t good = 0;
    std::uint64_t bad = clock.edges_before(too_late) + 1;
    while (bad - good > 1) {
      const std::uint64_t middle = (good + bad) / 2;
      (strays(clock.edge(middle), horizon) ? bad : good) = middle;
    }
    return clock.edge(good);
  }

 private:
  RunPlan plan_;
  const RunTrace& trace_;
  const BenchSettings& settings_;
};

}  // namespace

AnswerPlan generous_answers(const BenchSettings& settings) {
  return {&settings, Picoseconds{0}, Outside::LastAnswer, false};
}

void check_read_delay(RunPlan plan, const RunTrace& trace, std::uint64_t reads,
                      std::optional<Frequency> clock, Bench& bench) {
  constexpr Frequency kFinestSearch{500e6};
  const BenchSettings& settings = bench.settings();
  const Picoseconds needed =
      settings.profile.limit(Rule::ReadDelay) + settings.board.return_delay();
  WindowTrial trial(std::move(plan), trace, settings);
  Margin margin;
  margin.measured = reads;
  if (const auto time = trial.strays(needed, std::nullopt)) {
    const bool enable_low = trial.strays(Picoseconds{0}, time).has_value();
    Finding finding(Rule::ReadDelay, enable_low ? Cause::SampledWhileIdle : Cause::SampledEarly,
                    Severity::Error, *time);
    finding.required = needed;
    if (!enable_low) {
      finding.measured =
          trial.sampling_time(ClockWave(clock.value_or(kFinestSearch)), needed, *time);
    }
    bench.add(std::move(finding));
    margin.violations = 1;
  } else if (!trial.heeds_answers()) {
    bench.add({Rule::Coverage, Cause::ReadsUnheeded, Severity::Note, bench.now()});
    return;
  }
  bench.set_read_delay(margin);
}

}  // namespace lcdsim
