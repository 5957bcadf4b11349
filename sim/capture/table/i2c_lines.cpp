#include "sim/capture/table/i2c_lines.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "sim/capture/table/cells.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

using RecordKind = I2cRecord::Kind;
constexpr std::size_t kExportLinesSniffed = 60;
constexpr const char* kResultHeading = "decoded protocol result";

std::optional<int> byte_in(std::string_view digits, int radix) {
  std::uint8_t value = 0;
  const auto [stop, fault] = std::from_chars(digits.begin(), digits.end(), value, radix);
  return stop == digits.end() && fault == std::errc{} ? std::optional<int>(value) : std::nullopt;
}

/// Saleae writes a byte in the radix that was on the screen.
int saleae_byte(std::string_view cell, bool ascii) {
  static const std::map<std::string_view, int> named{{"COMMA", ','}, {"' '", ' '},  {"\\t", '\t'},
                                                     {"\\r", '\r'},  {"\\n", '\n'}, {"\\0", 0}};
  const std::string text = replace_all(to_lower(cell), " ", "");
  std::optional<int> value;
  if (const std::size_t hex = text.find("(0x"); hex != std::string::npos) {
    value = byte_in(std::string_view(text).substr(hex + 3, 2), 16);
  } else if (starts_with(text, "0x") || starts_with(text, "\\x") || starts_with(text, "0b")) {
    value = byte_in(std::string_view(text).substr(2), text[1] == 'x' ? 16 : 2);
  } else if (!ascii) {
    value = byte_in(text, 10);
  } else if (named.count(cell) > 0) {
    value = named.at(cell);
  } else if (cell.size() == 1) {
    value = static_cast<unsigned char>(cell[0]);
  } else if (cell.size() > 2 && cell.front() == '\'' && cell.back() == '\'') {
    value = byte_in(cell.substr(1, cell.size() - 2), 10);
  }
  if (!value) throw BadI2cLine{quote(cell) + " is not a byte; export the table in hexadecimal"};
  return *value;
}

/// The three tables that Saleae Logic exports. Their columns are found by their headings.
class SaleaeDialect : public I2cDialect {
 public:
  SaleaeDialect(const Cells& headings, char separator)
      : separator_(separator), width_(headings.size()) {
    for (std::size_t cell = 0; cell < headings.size(); ++cell) {
      const std::string heading = to_lower(headings[cell]);
      columns_.emplace(starts_with(heading, "time") ? "start_time" : heading, cell);
    }
    format = "Saleae I2C export";
  }

  [[nodiscard]] bool fits(bool has_worded_address) const {
    if (has("start_time") && has(kResultHeading)) return has_worded_address;
    return has("start_time") && has("address") &&
           ((has("type") && has("ack") && has("read")) ||
            (has("data") && has("read/write") && has("ack/nak")));
  }

  void read(std::string_view line, std::vector<I2cRecord>& records) override {
    split_cells(line, separator_, cells_);
    if (cells_.empty()) return;
    if (cells_.size() > width_) {
      throw BadI2cLine{
          fmt::format("this row has {} cells, where the table has {}", cells_.size(), width_)};
    }
    if (has(kResultHeading)) return read_result(records);
    has("type") ? read_frame(records) : read_packet_row(records);
  }

 private:
  [[nodiscard]] bool has(const std::string& heading) const { return columns_.count(heading) > 0; }
  [[nodiscard]] std::string_view cell(const std::string& heading) const {
    return has(heading) && columns_.at(heading) < cells_.size() ? cells_[columns_.at(heading)] : "";
  }

  [[nodiscard]] bool is(const std::string& heading, std::string_view yes,
                        std::string_view no) const {
    const std::string text = to_lower(cell(heading));
    if (text == yes || text == no) return text == yes;
    throw BadI2cLine{fmt::format("{} is neither {} nor {}", quote(cell(heading)), yes, no)};
  }

  Ticks time() {
    const std::optional<Decimal> seconds = times_.read(cell("start_time"));
    if (!seconds) throw BadI2cLine{quote(cell("start_time")) + " is not a time"};
    return seconds->scaled(9);
  }

  /// No device's address is a lone digit in decimal.
  int address(std::string_view text) {
    ascii_ = text.size() == 1 || text.find_first_not_of("0123456789") != std::string_view::npos;
    ascii_ = ascii_ && !starts_with(to_lower(text), "0x");
    return saleae_byte(text, ascii_);
  }

  /// Logic 2's data table has a row for each frame, those of other analysers among them.
  void read_frame(std::vector<I2cRecord>& records) {
    const std::string type = to_lower(cell("type"));
    const bool is_address = type == "address";
    if (!take_analyser(cell("name"), is_address) || type == "start" || type == "stop") return;
    if (!is_address && type != "data") throw BadI2cLine{quote(cell("type")) + " is no I2C frame"};
    records.push_back(is_address
                          ? I2cRecord{RecordKind::Address, time(), address(cell("address")),
                                      is("read", "true", "false")}
                          : I2cRecord{RecordKind::Data, time(), saleae_byte(cell("data"), ascii_)});
    if (!cell("error").empty() || !is("ack", "true", "false"))
      records.push_back({RecordKind::Refusal, {}});
  }

  /// Logic 1's search results are in words: "Setup Write to [0x4E] + ACK", then "0x08 + ACK".
  void read_result(std::vector<I2cRecord>& records) {
    const std::string_view text = cell(kResultHeading);
    const std::size_t open = text.find(" to [");
    const bool is_address = starts_with(text, "Setup ") && open != std::string_view::npos;
    if (!take_analyser(cell("analyzer name"), is_address)) return;
    const std::size_t end = text.rfind(is_address ? "] + " : " + ");
    if (end == std::string_view::npos || (is_address && end < open) ||
        !(ends_with(text, "ACK") || ends_with(text, "NAK"))) {
      throw BadI2cLine{quote(text) + " is no byte with its acknowledge"};
    }
    records.push_back(
        is_address
            ? I2cRecord{RecordKind::Address, time(), address(text.substr(open + 5, end - open - 5)),
                        starts_with(text, "Setup Read")}
            : I2cRecord{RecordKind::Data, time(), saleae_byte(text.substr(0, end), ascii_)});
    if (!ends_with(text, "+ ACK")) records.push_back({RecordKind::Refusal, {}});
  }

  /// Whether a row is of the analyser that gave the first address.
  bool take_analyser(std::string_view name, bool is_address) {
    if (is_address && !analyser_) analyser_ = name;
    if (is_address && analyser_ != name) {
      throw BadI2cLine{"this row is of a second I2C analyser; export only the display's"};
    }
    return analyser_ == name;
  }

  /// The analyser's own export has a row for each data byte, and for an address that was refused.
  void read_packet_row(std::vector<I2cRecord>& records) {
    const I2cRecord opening{RecordKind::Address, time(), address(cell("address")),
                            is("read/write", "read", "write")};
    const bool refused =
        starts_with(to_lower(cell("ack/nak")), "missing") || !is("ack/nak", "ack", "nak");
    const std::string packet =
        fmt::format("{} {} {}", cell("packet id"), opening.value, opening.read);
    const bool bare = cell("data").empty();
    const bool paused = follows_unnumbered_start(opening.time.value_or(0));
    if (std::exchange(packet_, packet) != packet || bare || paused) {
      records.push_back(opening);
      // Data that follows a refused address has a packet number, which that row lacks.
      const bool still_refused = !bare && refused && refused_address_ == opening.value;
      if (still_refused) records.push_back({RecordKind::Refusal, {}});
    }
    if (bare || !refused) refused_address_ = refused ? opening.value : -1;
    if (!bare)
      records.push_back({RecordKind::Data, opening.time, saleae_byte(cell("data"), ascii_)});
    if (refused) records.push_back({RecordKind::Refusal, {}});
    if (bare) packet_.clear();
  }

  /// An export may give every row one packet number. Then a START shows only by the time that its
  /// address takes, which is a byte's.
  bool follows_unnumbered_start(Ticks time) {
    if (!cell("packet id").empty() && cell("packet id") != "0") numbered_ = true;
    const std::optional<Ticks> last = std::exchange(last_time_, time);
    if (numbered_ || !last) return false;
    byte_time_ = std::min(byte_time_.value_or(time - *last), time - *last);
    return time - *last > 1.8L * *byte_time_;
  }

  char separator_;
  std::size_t width_;
  std::map<std::string, std::size_t> columns_;
  Cells cells_;
  TimeCells times_;
  bool ascii_ = false;
  std::optional<std::string> analyser_;
  std::string packet_;
  int refused_address_ = -1;
  bool numbered_ = false;
  std::optional<Ticks> last_time_;
  std::optional<Ticks> byte_time_;
};

/// The annotations that sigrok-cli prints and PulseView exports, such as
/// "420-560 i2c-1: Address write: 27", or the same as a JSON trace.
class SigrokDialect : public I2cDialect {
 public:
  void read(std::string_view line, std::vector<I2cRecord>& records) override {
    if (contains(line, R"("ph": "E")")) return;
    const std::string text = to_lower(line);
    for (const std::string_view label :
         {"address write:", "address read:", "data write:", "data read:"}) {
      const std::size_t at = text.find(label);
      if (at == std::string::npos) continue;
      std::string_view digits = trim(line.substr(at + label.size()));
      digits = digits.substr(0, digits.find('"'));
      const std::optional<int> value = digits.size() == 2 ? byte_in(digits, 16) : std::nullopt;
      if (!value) throw BadI2cLine{quote(digits) + " is not a byte of two hexadecimal digits"};
      const RecordKind kind = label[0] == 'a' ? RecordKind::Address : RecordKind::Data;
      records.push_back({kind, time_of(line), *value, contains(label, "read")});
      return;
    }
    if (contains(text, " nack") || contains(text, "\"nack"))
      records.push_back({RecordKind::Refusal, {}});
  }

 private:
  std::optional<Ticks> time_of(std::string_view line) {
    constexpr std::string_view kMicroseconds = R"("ts":)";
    const std::size_t at = line.find(kMicroseconds);
    counts_samples = at == std::string_view::npos;
    if (!counts_samples) line.remove_prefix(at + kMicroseconds.size());
    const std::optional<Decimal> time =
        parse_decimal(trim(line.substr(0, line.find(counts_samples ? '-' : ','))));
    return time ? std::optional(time->scaled(counts_samples ? 0 : 3)) : std::nullopt;
  }
};

}  // namespace

std::unique_ptr<I2cDialect> find_i2c_dialect(std::string_view top) {
  const std::string lower = to_lower(top);
  const bool annotated = contains(lower, "address write: ") || contains(lower, "address read: ") ||
                         contains(lower, "data write: ");
  if (annotated && (contains(lower, "i2c") || contains(lower, "i\u00B2c"))) {
    auto dialect = std::make_unique<SigrokDialect>();
    dialect->format = "sigrok I2C annotations";
    return dialect;
  }
  const std::vector<std::string> lines = split(top, '\n');
  Cells headings;
  for (std::size_t line = 0; line < std::min(lines.size(), kExportLinesSniffed); ++line) {
    for (const char separator : {',', ';', '\t', '|'}) {
      split_cells(lines[line], separator, headings);
      auto dialect = std::make_unique<SaleaeDialect>(headings, separator);
      dialect->head_lines = line + 1;
      if (dialect->fits(contains(lower, "setup write to ["))) return dialect;
    }
  }
  return nullptr;
}

}  // namespace lcdsim::capture
