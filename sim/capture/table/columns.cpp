#include <algorithm>

#include "sim/capture/io/signal_table.h"
#include "sim/capture/table/layout.h"
#include "sim/pins/pin_name.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

constexpr int kWordWidth = 32;

int radix_named(std::string_view name) {
  const std::string text = to_lower(name);
  if (contains(text, "hex")) return 16;
  if (contains(text, "bin")) return 2;
  if (contains(text, "oct")) return 8;
  return contains(text, "signed") || contains(text, "dec") ? 10 : 0;
}

/// sigrok's default headings are all "logic"; the names are in a comment.
std::vector<std::string> channels_in_comment(const TableHead& head) {
  for (const Cells& line : head.preamble) {
    const std::string text = join(std::vector<std::string>(line.begin(), line.end()), ",");
    const std::size_t colon = text.find("):");
    if (!contains(to_lower(text), "channels (") || colon == std::string::npos) continue;
    return split(text.substr(colon + 2), ',');
  }
  return {};
}

std::vector<std::string> column_names(const TableHead& head, std::size_t first_cell) {
  if (head.first_cell > 0) return {head.setting("source").value_or("CH1")};
  std::vector<std::string> names;
  for (std::size_t cell = first_cell; cell < head.headings.size(); ++cell) {
    const std::string lower = to_lower(head.headings[cell]);
    const bool setting = starts_with(replace_all(lower, " ", ""), "t0=") ||
                         (lower == "start" && cell + 1 < head.headings.size() &&
                          to_lower(head.headings[cell + 1]) == "increment");
    if (setting) break;
    names.emplace_back(head.headings[cell]);
  }
  if (!names.empty() && to_lower(names[0]) != "logic") return names;
  names = channels_in_comment(head);
  if (names.size() + first_cell == head.rows[0].size()) return names;
  names.clear();
  for (std::size_t cell = first_cell; cell < head.rows[0].size(); ++cell) {
    names.push_back("Channel " + std::to_string(cell - first_cell));
  }
  return names;
}

/// What the first rows hold in one column.
struct Tally {
  std::size_t bits = 0;
  std::size_t buses = 0;
  std::size_t fractions = 0;
  std::size_t other = 0;
  std::size_t numbers = 0;     ///< With no prefix.
  std::size_t hex_digits = 0;  ///< The most in a cell such as "h0F".
  bool all_binary = true;      ///< And as long as the column is wide.

  [[nodiscard]] bool blank() const { return bits + buses + fractions + other == 0; }

  Tally(const TableHead& head, std::size_t cell, std::size_t width) {
    for (const Cells& row : head.rows) {
      if (cell >= row.size() || row[cell].empty()) continue;
      all_binary = all_binary && row[cell].size() == width && read_bit(row[cell], 2, 1 << 20, 0);
      numbers += parse_decimal(row[cell]) ? 1 : 0;
      if (row[cell][0] == 'h' && read_bit(row[cell], 10, kWordWidth, 0)) {
        hex_digits = std::max(hex_digits, row[cell].size() - 1);
      }
      ++(read_bit(row[cell], 10, 1, 0)    ? bits
         : read_bit(row[cell], 10, 63, 0) ? buses
         : parse_decimal(row[cell])       ? fractions
                                          : other);
    }
  }
};

double take_volt_unit(std::string& name) {
  const std::size_t open = name.find_last_of("([");
  if (open == std::string::npos) return 0;
  const std::string unit = to_lower(name.substr(open + 1, name.size() - open - 2));
  if (unit != "v" && unit != "mv") return 0;
  name = std::string(trim(name.substr(0, open)));
  return unit == "v" ? 1 : 1e-3;
}

/// Saleae Logic 1 can export all its channels as one number, under "Data[Hex]". 0 if not so.
int radix_in_heading(const std::string& name) {
  const std::string lower = to_lower(name);
  return starts_with(lower, "data[") ? radix_named(lower) : 0;
}

/// An oscilloscope's logic pod is one column, such as "D15-D8".
bool take_pod_range(SignalInfo& signal) {
  const std::vector<std::string> ends = split(to_lower(signal.name), '-');
  if (ends.size() != 2 || !starts_with(ends[0], "d") || !starts_with(ends[1], "d")) return false;
  const std::int64_t one = to_integer(ends[0].substr(1)).value_or(-1);
  const std::int64_t other = to_integer(ends[1].substr(1)).value_or(-1);
  if (std::min(one, other) < 0 || std::max(one, other) >= kWordWidth) return false;
  signal = {
      {}, "D", static_cast<int>(std::max(one, other)), static_cast<int>(std::min(one, other))};
  return true;
}

void describe_probe(const TableHead& head, const std::string& name, SignalInfo& signal,
                    Column& column) {
  if (column.cell < head.units.size()) column.radix = radix_named(head.units[column.cell]);
  // SignalTap: "bus[3..0] =, bus[3], bus[2], bus[1], bus[0], hex"
  for (const Cells& group : head.preamble) {
    if (group.size() < 3 || !ends_with(group[0], "=")) continue;
    if (trim(group[0].substr(0, group[0].size() - 1)) != name) continue;
    signal = parse_signal_name(name, static_cast<int>(group.size() - 2));
    column.radix = radix_named(group.back());
  }
  split_flat_path(signal);
}

/// For a heading that gives no range. A bus that stands alone is a word of all the channels.
void size_bare_column(const Tally& tally, std::size_t columns, SignalInfo& signal, Column& column) {
  // A bus may idle through all the first rows. Beside a column for each line, it is no bus.
  constexpr std::size_t kFewestForSingleLines = 7;
  const std::optional<PinName> pin = read_pin_name(signal.name);
  const bool data = pin && pin->role == PinRole::Db && !pin->number && signal.left == 0 &&
                    (tally.buses > 0 || columns < kFewestForSingleLines);
  if (columns == 1 && (data || tally.buses > 0)) {
    signal = {{}, signal.name.substr(0, signal.name.find('[')), kWordWidth - 1, 0};
  } else if (data) {
    signal.left = 7;
    column.unsized = true;
  } else if (tally.buses > tally.bits || tally.hex_digits > 1) {
    const int width = tally.hex_digits > 0 ? 4 * static_cast<int>(tally.hex_digits) : kWordWidth;
    signal = {{}, signal.name, std::min(width, kWordWidth) - 1, 0};
  }
  column.may_hold_words = !pin && columns > 1 && tally.numbers == 0;
}

}  // namespace

Columns find_columns(const TableHead& head, const TableKind& kind, const TimeAxis& axis,
                     FileFacts& facts) {
  const std::size_t first_cell = axis.first_signal_cell;
  const std::vector<std::string> names = column_names(head, first_cell);
  Columns columns;
  columns.cells = first_cell + names.size();
  for (std::size_t i = 0; i < names.size(); ++i) {
    Column column{first_cell + i};
    std::string name(trim(names[i]));
    const double stated_volts = take_volt_unit(name);
    SignalInfo signal = parse_signal_name(name, std::nullopt);
    const Tally tally(head, column.cell, signal.width());
    if (column.cell == axis.cell || tally.blank()) continue;
    if (kind.values == Values::Probes) {
      column.radix = tally.all_binary ? 2 : 16;
      describe_probe(head, name, signal, column);
    } else if (const int radix = radix_in_heading(name); radix != 0) {
      column.radix = radix;
      signal = {{}, name.substr(0, name.find('[')), kWordWidth - 1, 0};
    } else if (signal.width() > 1 || take_pod_range(signal)) {
      column.radix = tally.all_binary && contains(name, "[") ? 2 : 10;
    } else if (stated_volts > 0 || kind.values == Values::Volts || tally.fractions > 2) {
      column.volts_each = stated_volts > 0 ? stated_volts : 1;
      facts.analog.insert(facts.signals.size());
    } else if (tally.other > tally.bits + tally.buses) {
      continue;  // A decoder's words.
    } else {
      size_bare_column(tally, names.size(), signal, column);
    }
    signal.id = facts.signals.size();
    facts.signals.push_back(std::move(signal));
    columns.signals.push_back(column);
  }
  return columns;
}

}  // namespace lcdsim::capture
