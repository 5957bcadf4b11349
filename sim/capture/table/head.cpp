#include "sim/capture/table/head.h"

#include <algorithm>

#include "sim/capture/table/kinds.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

constexpr std::size_t kRowsLookedAt = 400;
constexpr std::size_t kLongestPreamble = 2000;
constexpr std::size_t kMostColumns = 10'000;
constexpr std::size_t kTektronixSettings = 3;

bool is_time(std::string_view cell) {
  return TimeCells().read(cell).has_value();
}

bool is_value(std::string_view cell) {
  return parse_decimal(cell) || read_bit(cell, 16, 1 << 20, 0);
}

bool is_tektronix_row(const Cells& cells) {
  return cells.size() == kTektronixSettings + 2 && to_lower(cells[0]) == "record length" &&
         is_time(cells[kTektronixSettings]);
}

bool is_data_row(const Cells& cells) {
  if (is_tektronix_row(cells)) return true;
  // A spreadsheet may leave an empty column in front.
  const std::size_t first = cells.size() > 2 && cells[0].empty() ? 1 : 0;
  return cells.size() >= 2 && is_time(cells[first]) &&
         std::any_of(cells.begin() + first + 1, cells.end(), is_value);
}

/// A comma comes last, since it can also be a decimal mark.
std::optional<char> separator_of_data(std::string_view line) {
  Cells cells;
  for (const char separator : {'\t', ';', '|', ','}) {
    split_cells(line, separator, cells);
    if (is_data_row(cells)) return separator;
  }
  return std::nullopt;
}

/// One channel needs no column of times, if a line above it states their step.
template <typename Line>
Line find_lone_column(Line first, Line end) {
  const Line step = std::find_if(first, end, [](std::string_view line) {
    const std::string text = replace_all(to_lower(line), " ", "");
    return contains(text, "tinc=") || contains(text, "samplerate:");
  });
  Cells cells;
  return std::find_if(step, end, [&](std::string_view line) {
    split_cells(line, ',', cells);
    return cells.size() == 1 && parse_decimal(cells[0]);
  });
}

bool is_units_row(const Cells& cells) {
  std::string first = to_lower(cells[0]);
  if (starts_with(first, "(") || starts_with(first, "[")) first = first.substr(1, first.size() - 2);
  const auto units = {"second", "sequence", "s", "ms", "us", "ns"};
  return starts_with(first, "radix") || std::count(units.begin(), units.end(), first) > 0;
}

/// A first row with a damaged time must not pass for the headings.
void refuse_data_as_headings(const TableHead& head) {
  const std::size_t count = head.preamble.size();
  if (count < 2) return;
  const Cells& last = head.preamble[count - 1];
  const auto is_bit = [](std::string_view cell) { return cell == "0" || cell == "1"; };
  const Cells& above = head.preamble[count - 2];
  const bool bits = last.size() >= 4 && std::all_of(last.begin() + 1, last.end(), is_bit);
  const bool word =
      last.size() == 2 && starts_with(to_lower(above[0]), "time[") && is_value(last[1]);
  if (last.size() != above.size() || (!bits && !word)) return;
  throw Error({head.place.source, head.place.line - 1}, quote(last[0]) + " is not a time");
}

void find_headings(TableHead& head) {
  auto line = head.preamble.rbegin();
  if (line != head.preamble.rend() && is_units_row(*line)) head.units = *line++;
  head.headings = head.units;
  if (line == head.preamble.rend() || line->size() < 2) return;
  const std::string_view first = line->front();
  const bool comment =
      starts_with(first, ";") ||
      (first.empty() && head.separator == ';' && head.units.empty() && !head.rows[0][0].empty()) ||
      (starts_with(first, "#") && line->size() != head.rows[0].size());
  if (!comment) head.headings = *line;
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < kLongestPreamble + kRowsLookedAt) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

std::optional<std::string> setting_in(const Cells& line, std::string_view key) {
  for (std::size_t i = 0; i < line.size(); ++i) {
    const std::size_t at = to_lower(line[i]).find(key);
    if (at == std::string::npos) continue;
    std::string_view value = trim(line[i].substr(at + key.size()));
    if (!value.empty() && value[0] != ':' && value[0] != '=') continue;
    if (value.size() <= 1 && i + 1 < line.size()) value = line[i + 1];
    // Siglent puts the channel first: "CH1:0.000002".
    return std::string(trim(value.substr(value.find_last_of(":=") + 1)));
  }
  return std::nullopt;
}

}  // namespace

std::string TableHead::summary() const {
  std::string text;
  const auto add = [&](const Cells& line) {
    text += '\n';
    for (const std::string_view cell : line) text += to_lower(cell) + ",";
  };
  std::for_each(preamble.begin(), preamble.end(), add);
  add(rows.at(0));
  return text;
}

std::optional<std::string> TableHead::setting(std::string_view key) const {
  for (const Cells& line : first_cell > 0 ? rows : preamble) {
    if (auto value = setting_in(line, key)) return value;
  }
  return std::nullopt;
}

bool is_table_comment(const Cells& cells, std::string_view line, char separator) {
  return starts_with(cells[0], "#") || (separator != ';' && starts_with(line, ";"));
}

TableHead read_table_head(std::string_view text, const std::string& source) {
  if (const std::string_view why = table_refusal(text.substr(0, 300)); !why.empty()) {
    throw Error({source}, std::string(why));
  }
  const std::vector<std::string_view> lines = lines_of(text);
  auto data = std::find_if(lines.begin(), lines.end(), separator_of_data);
  if (data == lines.end()) data = find_lone_column(lines.begin(), lines.end());
  if (data == lines.end()) {
    throw Error({source, 1},
                "this is not a waveform: it has no VCD declarations and no rows of "
                "samples. Readable are VCD, FST, sigrok .sr and CSV");
  }
  const auto place_of = [&](auto line) {
    return Place{source, static_cast<std::uint64_t>(line - lines.begin() + 1)};
  };
  TableHead head;
  head.place = place_of(data);
  head.separator = separator_of_data(*data).value_or(',');
  Cells cells;
  for (auto line = lines.begin(); line != lines.end() && head.rows.size() < kRowsLookedAt; ++line) {
    split_cells(*line, head.separator, cells);
    if (cells.size() > kMostColumns) {
      throw Error(place_of(line), "more columns than the limit of " + std::to_string(kMostColumns));
    }
    if (cells.empty() || (line > data && is_table_comment(cells, *line, head.separator))) continue;
    (line < data ? head.preamble : head.rows).push_back(cells);
  }
  if (is_tektronix_row(head.rows[0])) {
    head.first_cell = kTektronixSettings;
  } else {
    refuse_data_as_headings(head);
    find_headings(head);
  }
  return head;
}

}  // namespace lcdsim::capture
