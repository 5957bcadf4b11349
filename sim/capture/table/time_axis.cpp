#include <algorithm>
#include <array>
#include <cmath>

#include "sim/capture/table/layout.h"
#include "sim/support/text.h"
#include "sim/support/text_file.h"
#include "sim/support/units.h"

namespace lcdsim::capture {
namespace {

/// The power of ten that turns the unit in a heading such as "Time [us]" into picoseconds.
std::optional<int> unit_power(std::string_view heading) {
  static constexpr std::array<std::pair<std::string_view, int>, 12> kUnits{{{"s", 12},
                                                                            {"sec", 12},
                                                                            {"second", 12},
                                                                            {"seconds", 12},
                                                                            {"ms", 9},
                                                                            {"milliseconds", 9},
                                                                            {"us", 6},
                                                                            {"microseconds", 6},
                                                                            {"ns", 3},
                                                                            {"nanoseconds", 3},
                                                                            {"ps", 0},
                                                                            {"picoseconds", 0}}};
  std::string text = to_lower(name_as_utf8(heading));
  text = replace_all(replace_all(text, "\u00B5", "u"), "\u03BC", "u");
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c < 'a' || c > 'z'; }, ' ');
  const std::string last_word = split(trim(text), ' ').back();
  for (const auto& [name, power] : kUnits) {
    if (last_word == name) return power;
  }
  return std::nullopt;
}

std::optional<long double> picoseconds_in(std::string_view seconds) {
  const std::optional<Decimal> number = parse_decimal(seconds);
  return number ? std::optional(number->scaled(12)) : std::nullopt;
}

std::optional<long double> time_setting(const TableHead& head, std::string_view key) {
  const std::optional<std::string> text = head.setting(key);
  return text ? picoseconds_in(split(*text, ' ')[0]) : std::nullopt;
}

std::optional<Frequency> stated_rate(const TableHead& head) {
  std::optional<std::string> text = head.setting("samplerate");
  if (!text) text = head.setting("sample rate");
  if (!text) return std::nullopt;
  return parse_frequency(parse_decimal(*text) ? *text + "Hz" : *text, {head.place.source});
}

std::optional<std::size_t> find_time_cell(const TableHead& head, const TableKind& kind) {
  if (head.first_cell > 0) return head.first_cell;
  if (kind.values == Values::Probes) return 0;
  for (std::size_t cell = 0; cell < head.headings.size(); ++cell) {
    const std::string heading = to_lower(head.headings[cell]);
    if (starts_with(heading, "time") && !starts_with(heading, "timer") &&
        !starts_with(heading, "timeout")) {
      return cell;
    }
  }
  const std::string heading = head.headings.empty() ? "" : to_lower(head.headings[0]);
  if (kind.values == Values::Volts || contains(heading, "sample") || unit_power(heading)) return 0;
  // Sample numbers pass 1 by the third row.
  const auto is_bit = [](const Cells& row) { return row[0] == "0" || row[0] == "1"; };
  const auto first = head.rows.begin();
  if (std::all_of(first, first + std::min<std::size_t>(head.rows.size(), 3), is_bit))
    return std::nullopt;
  return 0;
}

void count_samples(std::optional<Frequency> rate, FileFacts& facts) {
  if (rate) facts.tick = 1e12L / rate->hertz;
  facts.why_no_tick = "it counts samples and states no rate";
}

void use_picoseconds(TimeAxis& axis, int power, FileFacts& facts) {
  axis.power = power;
  axis.in_picoseconds = true;
  facts.tick = 1;
}

void sigrok_axis(const TableHead& head, std::optional<Frequency> rate, TimeAxis& axis,
                 FileFacts& facts) {
  count_samples(rate, facts);
  if (!axis.cell || !rate) return;
  if (!head.headings.empty() && contains(to_lower(head.headings[*axis.cell]), "sample")) return;
  const long double period = 1e12L / rate->hertz;
  long double unit = 1e12L;
  while (unit > period) unit /= 1000;
  // Version 0.5 adds up a period that it has rounded down to the unit: 41 ns at 24 MHz.
  const bool adds_up = contains(head.summary(), "libsigrok 0.5");
  axis.scale = adds_up ? 1 / std::floor(period / unit) : unit / period;
}

void on_chip_axis(const TableHead& head, TimeAxis& axis, FileFacts& facts) {
  facts.why_no_tick = "its times count samples, whatever unit it names";
  const std::optional<int> power =
      head.headings.empty() ? std::nullopt : unit_power(head.headings[0]);
  if (head.rows.size() < 2 || !power || *power == 12) return;
  const std::optional<Decimal> first = parse_decimal(head.rows[0][0]);
  const std::optional<Decimal> second = parse_decimal(head.rows[1][0]);
  if (first && second && second->scaled(0) - first->scaled(0) != 1) {
    use_picoseconds(axis, *power, facts);
  }
}

Picoseconds stated_period(long double step, const TableHead& head) {
  if (step < 1 || step > 1e15L) throw Error({head.place.source}, "its time step is impossible");
  return Picoseconds{std::llround(step)};
}

/// Rigol states the start and the step in its headings, or in the row under them.
bool rigol_axis(const TableHead& head, TimeAxis& axis, FileFacts& facts) {
  std::optional<long double> start = time_setting(head, "t0");
  std::optional<long double> step = time_setting(head, "tinc");
  const bool timed = !head.headings.empty() && contains(to_lower(head.headings[0]), "time");
  if (step) axis.cell.reset();
  if (step && !timed) axis.first_signal_cell = 0;
  for (std::size_t i = 0; i < std::min(head.headings.size(), head.units.size()); ++i) {
    if (to_lower(head.headings[i]) == "start") start = picoseconds_in(head.units[i]);
    if (to_lower(head.headings[i]) == "increment") step = picoseconds_in(head.units[i]);
  }
  if (!step) return false;
  use_picoseconds(axis, 0, facts);
  axis.origin = start.value_or(0);
  axis.scale = *step;
  facts.sample_period = stated_period(*step, head);
  return true;
}

void axis_by_heading(const TableHead& head, const TableKind& kind, std::optional<Frequency> rate,
                     TimeAxis& axis, FileFacts& facts) {
  if (kind.values == Values::Volts && rigol_axis(head, axis, facts)) return;
  if (!axis.cell) return count_samples(rate, facts);
  const std::size_t cell = *axis.cell;
  const bool whole_numbers = std::all_of(head.rows.begin(), head.rows.end(), [&](const Cells& row) {
    return cell >= row.size() || to_integer(row[cell]);
  });
  std::optional<int> power = unit_power(head.headings.empty() ? "" : head.headings[cell]);
  if (!power && cell < head.units.size()) power = unit_power(head.units[cell]);
  if (!power && whole_numbers) return count_samples(rate, facts);
  use_picoseconds(axis, power.value_or(12), facts);
  axis.stated_step = time_setting(head, "sample interval");
  if (axis.stated_step) facts.sample_period = stated_period(*axis.stated_step, head);
}

}  // namespace

TimeAxis find_time_axis(const TableHead& head, const TableKind& kind, FileFacts& facts) {
  TimeAxis axis;
  axis.cell = find_time_cell(head, kind);
  axis.first_signal_cell = axis.cell == head.first_cell ? head.first_cell + 1 : 0;
  facts.timing = kind.values == Values::Probes ? Timing::Exact : Timing::Sampled;
  std::optional<Frequency> rate;
  if (kind.values == Values::Channels) rate = stated_rate(head);
  if (rate) facts.sample_period = rate->period();
  switch (kind.time) {
    case TimeColumn::ByHeading: axis_by_heading(head, kind, rate, axis, facts); break;
    case TimeColumn::Sigrok: sigrok_axis(head, rate, axis, facts); break;
    case TimeColumn::OnChip: on_chip_axis(head, axis, facts); break;
    case TimeColumn::Ila:
      facts.why_no_tick = "an ILA export counts samples of the design's clock";
      axis.window_cell = 1;
      axis.first_signal_cell = 3;
      break;
  }
  return axis;
}

}  // namespace lcdsim::capture
