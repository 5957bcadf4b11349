#include "sim/cosim/opening_check.h"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <map>

#include "sim/support/cache.h"
#include "sim/support/files.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

constexpr Picoseconds kLongestOpening = std::chrono::seconds{2};
constexpr std::size_t kMostChanges = 2000;
constexpr double kMostCycles = 100'000;
/// Only a large design meets this limit, which is in real time.
constexpr std::chrono::seconds kOpeningEffort{2};

/// The pins at the end of each instant at which they changed, before `end`.
struct Opening {
  std::map<Picoseconds, Pins> pins;
  Picoseconds end{};
  std::optional<DesignHalt> halt;
};

class OpeningRecorder : public RunListener {
 public:
  struct Enough {};

  /// With `bounded`, the run ends when it has cost enough.
  explicit OpeningRecorder(bool bounded) : bounded_(bounded) {}

  Opening record(const RunPlan& plan) {
    try {
      const RunEnd end = play_run_guarded(plan, *this);
      opening_.end = end.stop.time;
      opening_.halt = end.halt;
    } catch (const Enough&) {
      opening_.end = now_;
    }
    return opening_;
  }

  bool on_event(const RunEvent& event) override {
    if (!event.mark_step) opening_.pins[event.time] = event.pins;
    return opening_.pins.size() <= (bounded_ ? 1 : 2) * kMostChanges;
  }

  void on_progress(Picoseconds time) override {
    now_ = time;
    if (!bounded_) return;
    // The simulator's start is not counted, as some have to compile the design first.
    const auto moment = std::chrono::steady_clock::now();
    if (!started_) started_ = moment;
    if (moment - *started_ > kOpeningEffort) throw Enough{};
  }

 private:
  bool bounded_;
  Opening opening_;
  Picoseconds now_{};
  std::optional<std::chrono::steady_clock::time_point> started_;
};

/// Where the simulator does not know a level, synthesis may choose.
bool levels_agree(const Pins& simulated, const Pins& compiled) {
  const auto agree = [](Level a, Level b) { return a == b || a == Level::Unknown; };
  bool all = agree(simulated.e[0], compiled.e[0]) && agree(simulated.e[1], compiled.e[1]) &&
             agree(simulated.rs, compiled.rs) && agree(simulated.rw, compiled.rw);
  for (int line = 0; line < 8; ++line)
    all = all && agree(simulated.db.line(line), compiled.db.line(line));
  return all;
}

std::optional<Picoseconds> first_difference(const Opening& simulated, const Opening& compiled) {
  Picoseconds first = compiled.end;
  for (const Opening* opening : {&simulated, &compiled}) {
    for (const auto& entry : opening->pins) {
      const auto a = simulated.pins.upper_bound(entry.first);
      const auto b = compiled.pins.upper_bound(entry.first);
      if (a != simulated.pins.begin() && b != compiled.pins.begin() &&
          levels_agree(std::prev(a)->second, std::prev(b)->second)) {
        continue;
      }
      first = std::min(first, entry.first);
      break;
    }
  }
  return first < simulated.end ? std::optional(first) : std::nullopt;
}

/// A simulator stops where a number leaves its range. Hardware just goes on.
bool is_range_error(const DesignHalt& halt) {
  return halt.kind == DesignHalt::Kind::Stop &&
         (starts_with(halt.detail, "bound check failure") || starts_with(halt.detail, "index ") ||
          starts_with(halt.detail, "overflow detected") || halt.detail == "division by zero");
}

/// A word for the outcome and its details, a line each.
std::vector<std::string> compare_openings(RunPlan plan,
                                          const std::function<const CompiledDesign*()>& build) {
  auto pending =
      std::async(std::launch::async, [plan] { return OpeningRecorder(true).record(plan); });
  plan.model = build();
  const Opening simulated = pending.get();
  const std::string end = format_rough_time(simulated.end);
  if (simulated.halt && !is_range_error(*simulated.halt)) return {"halts", end};
  plan.duration = std::max(simulated.end, Picoseconds{1});
  if (const auto time = first_difference(simulated, OpeningRecorder(false).record(plan))) {
    return {"differs", format_time(*time)};
  }
  const auto changes =
      std::distance(simulated.pins.upper_bound({}), simulated.pins.lower_bound(*plan.duration));
  std::vector<std::string> lines{"agrees", end, count_of(changes, "change")};
  if (simulated.halt) {
    const std::string& place = simulated.halt->place;
    lines.push_back(simulated.halt->detail + (place.empty() ? "" : " at " + place));
  }
  return lines;
}

Picoseconds opening_length(const Wiring& wiring) {
  std::chrono::duration<double> length = kLongestOpening;
  for (const ClockInput& clock : wiring.clocks) {
    length = std::min(length, std::chrono::duration<double>(kMostCycles / clock.frequency.hertz));
  }
  return std::chrono::round<Picoseconds>(length);
}

CacheKey opening_key(const RunPlan& plan) {
  CacheKey key;
  key.add_program("/proc/self/exe").add(plan.model->fingerprint());
  const auto add = [&](SignalBit bit, auto value) {
    key.add(fmt::format("{} {} {}", bit.signal, bit.offset, value));
  };
  const Wiring& wiring = *plan.wiring;
  for (const auto& line : wiring.pins.lines) add(line.value_or(SignalBit{}), line.has_value());
  for (const ClockInput& clock : wiring.clocks) add(clock.bit, clock.frequency.hertz);
  for (const ResetInput& reset : wiring.resets) add(reset.bit, reset.active_high);
  for (const InputLevel& tie : wiring.ties) add(tie.bit, static_cast<int>(tie.level));
  for (const BoundStep& step : plan.script->steps) {
    for (const InputLevel& input : step.inputs) add(input.bit, static_cast<int>(input.level));
  }
  return key;
}

}  // namespace

OpeningCheck check_opening(RunPlan plan, const std::function<const CompiledDesign*()>& build) {
  plan.duration = opening_length(*plan.wiring);
  const auto fill = [&](const std::filesystem::path& draft) {
    write_file(draft / "outcome", join(compare_openings(plan, build), "\n"));
  };
  const std::vector<std::string> lines =
      split(read_made_file(cached_folder("opening", opening_key(plan), fill) / "outcome"), '\n');
  if (lines.at(0) == "halts") return {false, {{Setup::OpeningHalts, {lines.at(1)}}}};
  if (lines[0] == "differs") return {false, {{Setup::OpeningDiffers, {lines.at(1)}}}};
  OpeningCheck check{true, {{Setup::OpeningAgrees, {lines.at(1), lines.at(2)}}}};
  if (lines.size() > 3) check.notes.push_back({Setup::OpeningLeavesRange, {lines[3]}});
  return check;
}

}  // namespace lcdsim
