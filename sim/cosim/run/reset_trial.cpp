#include "sim/cosim/run/reset_trial.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cosim/run/screen_progress.h"
#include "sim/support/cache.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// A design that gets the controller through this many states is alive.
constexpr std::size_t kStatesOfLife = 4;
constexpr std::size_t kStatesEnough = 64;

/// On a serial bus each move of the data counts as a state, since the address may be wrong.
class LifeSigns : public RunListener {
 public:
  explicit LifeSigns(bool serial) : serial_(serial) {}

  bool on_event(const RunEvent& event) override {
    if (event.mark_step) return true;
    progress_.apply(event.time, event.pins);
    const Level data = event.pins.db.line(kSerialData);
    data_moves_ += std::exchange(data_, data).value_or(data) != data ? 1 : 0;
    return states() < kStatesEnough;
  }
  [[nodiscard]] std::size_t states() const { return serial_ ? data_moves_ : progress_.states(); }

 private:
  bool serial_;
  ScreenProgress progress_;
  std::optional<Level> data_;
  std::size_t data_moves_ = 0;
};

std::size_t states_reached(RunPlan plan, Wiring wiring, std::size_t reset, Level active) {
  wiring.resets[reset].active_high = active == Level::High;
  plan.wiring = &wiring;
  LifeSigns signs(wiring.pins.serial.has_value());
  static_cast<void>(play_run_guarded(plan, signs));
  return signs.states();
}

/// "high", "low", "both" or "neither". Most designs tell within the first, short run.
std::string try_both_levels(RunPlan plan, const Wiring& wiring, std::size_t reset) {
  std::size_t high = 0;
  std::size_t low = 0;
  for (const int milliseconds : {40, 300, 2000}) {
    plan.duration = std::chrono::milliseconds{milliseconds};
    high = states_reached(plan, wiring, reset, Level::High);
    low = states_reached(plan, wiring, reset, Level::Low);
    if (std::max(high, low) >= kStatesOfLife && std::max(high, low) > 2 * std::min(high, low))
      break;
    if (std::min(high, low) >= kStatesEnough) break;
  }
  if (std::max(high, low) > 2 * std::min(high, low)) return high > low ? "high" : "low";
  return high < kStatesOfLife ? "neither" : "both";
}

CacheKey trial_key(const RunPlan& plan, const Wiring& wiring, std::size_t reset) {
  CacheKey key;
  key.add(plan.model->fingerprint()).add(std::to_string(reset));
  const auto add = [&](SignalBit bit, auto value) {
    key.add(fmt::format("{} {} {}", bit.signal, bit.offset, value));
  };
  for (const ClockInput& clock : wiring.clocks) add(clock.bit, clock.frequency.hertz);
  for (const ResetInput& other : wiring.resets) add(other.bit, other.active_high);
  for (const InputLevel& tie : wiring.ties) add(tie.bit, static_cast<int>(tie.level));
  return key;
}

std::string remembered_trial(const RunPlan& plan, const Wiring& wiring, std::size_t reset) {
  if (!plan.script->steps.empty()) return try_both_levels(plan, wiring, reset);
  // Only a clear answer is kept: any other may be due to a memory image, which is not in the key.
  struct Unclear {
    std::string level;
  };
  const auto fill = [&](const std::filesystem::path& draft) {
    const std::string level = try_both_levels(plan, wiring, reset);
    if (level != "high" && level != "low") throw Unclear{level};
    write_file(draft / "level", level);
  };
  try {
    return read_made_file(cached_folder("reset", trial_key(plan, wiring, reset), fill) / "level");
  } catch (const Unclear& unclear) {
    return unclear.level;
  }
}

}  // namespace

bool has_unsettled_reset(const Wiring& wiring) {
  return std::any_of(wiring.resets.begin(), wiring.resets.end(), [](const ResetInput& reset) {
    return reset.basis == ResetInput::Basis::Unknown;
  });
}

void settle_resets(const DesignInterface& design, RunPlan plan, Wiring& wiring) {
  using Basis = ResetInput::Basis;
  plan.show_output = false;
  for (std::size_t index = 0; index < wiring.resets.size(); ++index) {
    ResetInput& reset = wiring.resets[index];
    if (reset.basis != Basis::Unknown) continue;
    const std::string level = remembered_trial(plan, wiring, index);
    if (level == "both") {
      const std::string name = design.name_of({reset.bit});
      throw Error({design.top},
                  fmt::format("{} looks like a reset, but the design runs at either level of it. "
                              "Choose one:\n  --reset {}\n  --reset {}\n  --tie {}",
                              name, shell_word(name + "=low"), shell_word(name + "=high"),
                              shell_word(name + "=0")));
    }
    reset.active_high = level != "low";
    reset.basis = level == "neither" ? Basis::Assumed : Basis::Trial;
  }
}

}  // namespace lcdsim
