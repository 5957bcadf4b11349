#include "sim/cosim/fix/trial.h"

#include <algorithm>

#include "sim/support/units.h"

namespace lcdsim::fix {
namespace {

/// Faults of one rule and length mostly have one cause, but each state may have its own constant.
constexpr int kMostAlike = 24;
constexpr std::size_t kMostFaults = 200;

bool begin_alike(const Trial& one, const Trial& other) {
  const auto agree = [](const TrialRun& a, const TrialRun& b) {
    const std::vector<std::uint32_t>& first = a.log->accesses;
    const std::vector<std::uint32_t>& second = b.log->accesses;
    return std::equal(first.begin(), first.begin() + std::min(first.size(), second.size()),
                      second.begin());
  };
  return std::equal(one.runs.begin(), one.runs.end(), other.runs.begin(), other.runs.end(), agree);
}

/// About when `behind` should have sent as much as `ahead`; zero if it has.
Picoseconds time_to_catch_up(const Trial& behind, const Trial& ahead) {
  Picoseconds time{};
  for (std::size_t index = 0; index < behind.runs.size(); ++index) {
    const BusLog& slow = *behind.runs[index].log;
    const BusLog& fast = *ahead.runs[index].log;
    if (slow.accesses.size() >= fast.accesses.size()) continue;
    const double share =
        static_cast<double>(fast.accesses.size()) / static_cast<double>(slow.accesses.size() + 1);
    const auto scaled =
        std::chrono::duration_cast<Picoseconds>(slow.last_access * std::min(share, 8.0));
    time = std::max({time, scaled * 5 / 4, fast.last_access * 5 / 4});
  }
  return time;
}

}  // namespace

void BusLog::on_pins(Picoseconds /*time*/, const Pins& pins) {
  if (pins_ && pins.rs != pins_->rs) moving.insert(PinRole::Rs);
  if (pins_ && pins.rw != pins_->rw) moving.insert(PinRole::Rw);
  if (!pins_) starts_high = pins.e[0] == Level::High;
  pins_ = pins;
}

void BusLog::on_pulse(const Pulse& pulse) {
  if (last_fall_ && pulse.rise > *last_fall_)
    shortest_gap = std::min(shortest_gap, pulse.rise - *last_fall_);
  last_fall_ = pulse.fall;
  if (is_read(pulse.access) && !first_read) first_read = pulse;
  if (pulse.access == Access::ReadStatus) return;
  last_access = pulse.fall;
  const std::uint32_t data =
      is_read(pulse.access) ? 0 : pulse.db.pulled_up() | pulse.db.unknown << 8;
  accesses.push_back(data | static_cast<std::uint32_t>(pulse.access) << 16 |
                     pulse.controller << 18);
}

void BusLog::on_finding(Picoseconds /*time*/, const Finding& occurrence) {
  if (!is_short_interval(occurrence) || faults.size() >= kMostFaults) return;
  // Once a write is lost, later ones are timed from the same start, which is no wait of the
  // design's.
  const auto& cut_short = occurrence.previous;
  if (cut_short && std::exchange(last_cut_short_, cut_short->end) == cut_short->end) return;
  if (++alike_[{occurrence.rule, occurrence.measured.value()}] > kMostAlike) return;
  faults.push_back({occurrence, accesses.size()});
}

Trial::Trial(Draft draft, const Runner& runner, std::optional<Picoseconds> duration)
    : copy(std::make_shared<Copy>(std::move(draft))) {
  SimulationOptions options;
  options.show_progress = false;
  options.advise_on_clock = false;
  options.edit_sources = [&](SourceSet& sources) { copy->stand_in_for(sources); };
  options.on_start = [&](Bench& bench, const std::shared_ptr<Inspector>& inspector) {
    if (!inspector)
      throw Error(bench.settings().name +
                  " runs lcdsim's own master, which is not yours to patch; set its parameters in "
                  "the scenario");
    runs.push_back({{}, inspector, std::make_shared<BusLog>()});
    bench.observe(*runs.back().log);
  };
  std::vector<RunResult> results = runner(options, duration);
  for (std::size_t index = 0; index < results.size(); ++index) {
    for (const Finding& finding : results[index].findings) {
      if (finding.cause == Cause::RunInterrupted) throw Interrupted{};
    }
    runs.at(index).result = std::move(results[index]);
  }
}

std::vector<RunResult> Trial::results() const {
  std::vector<RunResult> all;
  all.reserve(runs.size());
  for (const TrialRun& run : runs) all.push_back(run.result);
  return all;
}

Intent::Intent(const Trial& original, const Runner& runner) : runner_(runner), original_(original) {
  // A fault that came after the screen had settled is mended there, so that part counts too.
  Picoseconds through{};
  for (const TrialRun& run : original.runs) {
    for (const Finding& finding : run.result.findings) {
      const bool late = is_short_interval(finding) && finding.first > run.result.duration;
      if (late) through = std::max(through, finding.first + run.result.duration);
    }
  }
  if (through > Picoseconds{}) original_ = Trial({}, runner, through);
}

bool Intent::catch_up(Trial& behind, const Trial& ahead) const {
  std::optional<Trial> longer;
  for (const int boldness : {1, 3}) {
    const Trial& latest = longer ? *longer : behind;
    const Picoseconds time = std::min(boldness * time_to_catch_up(latest, ahead), kLongestTime);
    const auto had_less = [&](const TrialRun& run) { return run.result.duration < time; };
    if (std::any_of(latest.runs.begin(), latest.runs.end(), had_less)) {
      longer = Trial(behind.copy->draft(), runner_, time);
    }
  }
  for (std::size_t index = 0; longer && index < behind.runs.size(); ++index) {
    behind.runs[index].log = longer->runs[index].log;
  }
  return time_to_catch_up(behind, ahead) == Picoseconds{};
}

bool Intent::is_kept_by(Trial& trial) {
  if (!begin_alike(original_, trial)) return false;
  // The original's own length stays the measure, or the two would chase each other.
  Trial original = original_;
  return catch_up(original, trial) && catch_up(trial, original_) && begin_alike(original, trial);
}

}  // namespace lcdsim::fix
