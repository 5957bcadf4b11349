#include "tests/capture/planted/plan.h"

#include <map>

#include "sim/judge/profile/catalogue.h"

namespace lcdsim::test {
namespace {

using F = Fault;

Habits draw_habits(const Plan& plan, Dice& dice) {
  Habits habits;
  const bool needs_four =
      plan.is({F::ExtraNibble, F::LostNibble, F::WholeByteOpening, F::TwoWriters, F::OnePulsePoll});
  habits.four_bit = needs_four || (plan.fault != F::StraySwitch && dice.one_in(2));
  const bool needs_polls = plan.is({F::FlagIgnored, F::ReadWriteLeftHigh, F::OnePulsePoll});
  const bool may_poll =
      plan.is({F::None, F::Spike, F::Echo, F::Burst, F::ShortInitWait, F::TextInCgram,
               F::NeverSwitchedOn, F::OneLineMode, F::RunsOffRow, F::StraySwitch});
  habits.polls = needs_polls || (may_poll && dice.one_in(3));
  // An FPGA, a microcontroller, or a host whose every step is a slow call.
  const bool hasty = plan.is({F::NoWaits, F::FlagIgnored, F::ShortPulses, F::NoSetUp});
  const int pace =
      hasty ? 0 : dice.between(0, habits.polls || plan.fault == F::ShortClearWait ? 1 : 2);
  const Picoseconds step = std::array<Picoseconds, 3>{300ns, 1500ns, 30us}.at(pace);
  habits.setup = dice.between(step, 3 * step);
  habits.high = dice.between(2 * step, 5 * step);
  habits.hold = dice.between(step, 3 * step);
  habits.line_by_line = pace > 0 && dice.one_in(2);
  habits.rests_low = dice.one_in(5);
  habits.after_byte = dice.between(60us, dice.pick<Picoseconds>({120us, 120us, 2ms}));
  habits.between_nibbles = hasty || !dice.one_in(3) ? 0ns : habits.after_byte;
  habits.after_clear = dice.between(2200us, 6ms);
  if (plan.fault == F::ShortClearWait) {
    habits.after_clear = dice.between(60us, 1200us);
    habits.between_nibbles = 0ns;
  }
  return habits;
}

Start draw_start(const Plan& plan, Dice& dice) {
  std::vector<Start> starts{Start::Quiet, Start::Quiet, Start::FloatsHigh, Start::Chatters};
  const bool on_enable = plan.is({F::EnableInverted, F::ControlsExchanged, F::EnableHeld});
  if (!on_enable) starts.insert(starts.end(), {Start::Triggered, Start::HighFromReset});
  if (plan.fault == F::None) starts.insert(starts.end(), {Start::HostReset, Start::MidStream});
  // Faults of the initialisation, and crossed lines, leave too little to go by without it.
  if (plan.is({F::None, F::Spike, F::Echo, F::Burst, F::ShortPulses, F::NoSetUp, F::NoWaits,
               F::FlagIgnored, F::ExtraNibble, F::LostNibble, F::TwoWriters, F::ReadWriteLeftHigh,
               F::BusLeftReleased, F::StraySwitch, F::EnableHeld, F::EnableInverted, F::TextInCgram,
               F::RunsOffRow})) {
    starts.insert(starts.end(), 2, Start::MidStream);
  }
  return dice.pick(starts);
}

/// Fast enough to show the fault. Sound traffic is also sampled far too slowly.
Frequency draw_rate(const Plan& plan, Dice& dice) {
  const Habits& habits = plan.habits;
  Picoseconds longest =
      std::min({habits.setup - 60ns, habits.high - 450ns, habits.hold - 20ns}) / 2;
  if (plan.is({F::Spike, F::Echo, F::Burst})) longest = std::min(longest, habits.high / 8);
  if (plan.is({F::Echo, F::Burst, F::ShortPulses, F::NoSetUp})) longest = 45ns;
  if (plan.start == Start::Chatters) longest = std::min<Picoseconds>(longest, 1us);
  if (plan.fault == F::None && dice.one_in(5)) longest = 2 * habits.high;
  std::vector<Frequency> rates;
  for (const double megahertz : {0.1, 0.2, 0.5, 1., 2., 4., 8., 12., 16., 24., 50., 100.}) {
    const Frequency rate{megahertz * 1e6};
    if (rate.period() <= longest && rates.size() < 3) rates.push_back(rate);
  }
  return dice.pick(rates);
}

const ModuleProfile& profile_named(const std::string& name) {
  static std::map<std::string, ModuleProfile> known;
  if (known.count(name) == 0) known[name] = find_profile(name);
  return known[name];
}

}  // namespace

std::string draw_row(Dice& dice, int columns, bool ascii_only) {
  static const std::vector<std::string> words{
      "Temp",  "Hello,",  "world!",  "Speed:", "RPM",  "Menu",  "> Start",
      "Volts", "ERROR",   "ok",      "Set",    "time", "Alarm", "kg",
      "FPGA",  "Count =", "Battery", "low",    "Pump", "OFF",   "Zone"};
  std::string row = dice.pick(words).substr(0, columns / 2) + " ";
  do {
    const int kind = dice.between(0, ascii_only ? 8 : 11);
    if (kind < 6) row += dice.pick(words);
    if (kind >= 6 && kind < 10) row += std::to_string(dice.between(0, 2999));
    if (kind == 9)
      row +=
          "\xDF"
          "C";
    if (kind == 10) row.append(dice.between(1, 8), '\xFF');
    for (int count = 0; kind == 11 && count < 5; ++count)
      row += static_cast<char>(dice.between(0xB1, 0xDD));
    row += ' ';
  } while (static_cast<int>(row.size()) < columns * 2 / 3);
  row.resize(std::min<std::size_t>(row.size(), columns));
  return row.erase(row.find_last_not_of(' ') + 1);
}

Plan draw_plan(Fault fault, Dice& dice) {
  Plan plan;
  plan.fault = fault;
  plan.module = dice.pick<std::string>(
      {"jhd659", "jhd659", "jhd659", "jhd629", "16x4", "8x2", "40x2", "16x1"});
  // A 40x2 has no address that it does not show.
  if (fault == F::RunsOffRow && plan.module == "40x2") plan.module = "jhd659";
  plan.profile = profile_named(plan.module);
  plan.habits = draw_habits(plan, dice);
  plan.start = draw_start(plan, dice);
  plan.rate = draw_rate(plan, dice);
  const bool must_recover = plan.start == Start::HostReset || plan.start == Start::Chatters;
  plan.wakes_up = must_recover || fault == F::ShortInitWait || !dice.one_in(4);
  plan.records_rw = plan.habits.polls || dice.one_in(2) ||
                    plan.is({F::BusLeftReleased, F::ControlsExchanged, F::ReadWriteOpen});
  // Near misses of letters are text too, so only the expected text can show them up.
  plan.gives_text =
      plan.is({F::LinesSwapped, F::LineStuck}) || (fault != F::RunsOffRow && dice.one_in(3));
  for (int row = 0; row < plan.profile.geometry.rows; ++row) {
    plan.rows.push_back(draw_row(dice, plan.profile.geometry.columns, false));
  }
  return plan;
}

}  // namespace lcdsim::test
