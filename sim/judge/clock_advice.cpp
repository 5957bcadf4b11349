#include "sim/judge/clock_advice.h"

#include <cmath>

namespace lcdsim {

double last_digit(double value) {
  return std::pow(10.0, std::floor(std::log10(value)) - 3);
}

std::optional<double> cycles_held(Picoseconds time, Frequency clock) {
  const double cycles = std::round(clock.cycles_in(time) * 2) / 2;
  if (std::abs((clock.period(cycles) - time).count()) > 2) return std::nullopt;
  return cycles;
}

bool scales_with_clock(const Finding& finding) {
  const bool by_rule = index_of(finding.rule) < kPulseRules || finding.rule == Rule::Busy ||
                       finding.rule == Rule::InitWait || finding.rule == Rule::PowerOn ||
                       finding.rule == Rule::ReadDelay;
  return by_rule && finding.severity == Severity::Error && finding.measured && finding.required &&
         *finding.measured < *finding.required;
}

Frequency clock_that_stretches(const Finding& finding, Frequency clock) {
  constexpr double kRoundingSlack = 1e-9;
  const Picoseconds measured = finding.measured.value();
  if (measured <= Picoseconds{}) return {0};
  // Whole cycles avoid the picosecond that an edge was rounded by.
  const double cycles = cycles_held(measured, clock).value_or(clock.cycles_in(measured));
  const double hertz = cycles * 1e12 / static_cast<double>(finding.required.value().count());
  if (hertz <= 0) return {0};
  return {std::floor(hertz / last_digit(hertz) + kRoundingSlack) * last_digit(hertz)};
}

std::optional<Frequency> clock_that_cures(const std::vector<Finding>& findings, Frequency clock) {
  std::optional<Frequency> highest;
  for (const Finding& finding : findings) {
    // A slow enough clock would hide a broken poll, but that is no cure.
    if (finding.cause == Cause::BusyFlagIgnored || finding.cause == Cause::SampledWhileIdle) {
      return std::nullopt;
    }
    if (!scales_with_clock(finding)) continue;
    const Frequency own = clock_that_stretches(finding, clock);
    if (!highest || own.hertz < highest->hertz) highest = own;
  }
  return highest;
}

BenchSettings seen_at_speed(BenchSettings settings, double factor) {
  // Rounded down, as the times of clock edges are.
  const auto scale = [factor](Picoseconds& time) {
    time = Picoseconds{static_cast<std::int64_t>(static_cast<double>(time.count()) * factor)};
  };
  ModuleProfile& sheet = settings.profile;
  for (Picoseconds* time : {&sheet.read_hold, &sheet.execution.instruction, &sheet.execution.data,
                            &sheet.execution.clear, &sheet.start_up.power_on_wait,
                            &sheet.start_up.reset_busy, &settings.margin}) {
    scale(*time);
  }
  sheet.execution.address_update_clocks *= factor;
  for (Picoseconds& limit : sheet.limits) scale(limit);
  for (Picoseconds& delay : settings.board.delays) scale(delay);
  if (auto& waits = sheet.start_up.init_waits) {
    for (Picoseconds& wait : *waits) scale(wait);
  }
  for (auto* time :
       {&settings.options.powered_for, &settings.board.enable_rise, &settings.board.enable_fall}) {
    if (*time) scale(**time);
  }
  return settings;
}

}  // namespace lcdsim
