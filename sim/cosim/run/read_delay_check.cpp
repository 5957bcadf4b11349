#include "sim/cosim/run/read_delay_check.h"

#include <algorithm>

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
      plan_.answers = {settings_, valid_after, outside, std::nullopt};
      if (const auto time = trace_.first_difference(plan_, horizon)) return time;
    }
    return std::nullopt;
  }

  bool heeds(Access kind) {
    plan_.answers = generous_answers(settings_);
    plan_.answers->inverted = kind;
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
  return {settings, Picoseconds{0}, Outside::LastAnswer, std::nullopt};
}

void ReadRecord::add(const RunEvent& event) {
  pins.add(event);
  with_outputs.add(event);
  if (event.mark_step) return;
  const Pins& now = event.pins;
  const bool was_reading = reading;
  reading = now.rw != Level::Low && any_enable_high(now);
  if (!reading || was_reading) return;
  ++reads;
  kinds.insert(to_access(now.rs != Level::Low, true));
}

void ReadRecord::set_end(const RunStop& stop) {
  pins.set_end(stop);
  with_outputs.set_end(stop);
}

void check_read_delay(const RunPlan& plan, const ReadRecord& record, std::optional<Frequency> clock,
                      Bench& bench) {
  constexpr Frequency kFinestSearch{500e6};
  const BenchSettings& settings = bench.settings();
  const Picoseconds needed =
      settings.profile.limit(Rule::ReadDelay) + settings.board.return_delay();
  WindowTrial wide(plan, record.with_outputs, settings);
  WindowTrial narrow(plan, record.pins, settings);
  WindowTrial* trial = &wide;
  std::optional<Picoseconds> time = wide.strays(needed, std::nullopt);
  bool enable_low = time && wide.strays(Picoseconds{0}, time);
  // An output may follow DB all the time, for a host that looks only when it is valid.
  if (enable_low && !plan.wiring->host_outputs.empty()) {
    trial = &narrow;
    time = narrow.strays(needed, std::nullopt);
    enable_low = time && narrow.strays(Picoseconds{0}, time);
  }
  Margin margin;
  margin.measured = record.reads;
  if (time) {
    Finding finding(Rule::ReadDelay, enable_low ? Cause::SampledWhileIdle : Cause::SampledEarly,
                    Severity::Error, *time);
    finding.required = needed;
    if (!enable_low) {
      finding.measured =
          trial->sampling_time(ClockWave(clock.value_or(kFinestSearch)), needed, *time);
    }
    bench.add(std::move(finding));
    margin.violations = 1;
  } else if (!std::all_of(record.kinds.begin(), record.kinds.end(),
                          [&](Access kind) { return trial->heeds(kind); })) {
    bench.add({Rule::Coverage, Cause::ReadsUnheeded, Severity::Note, bench.now()});
    return;
  }
  bench.set_read_delay(margin);
}

}  // namespace lcdsim
