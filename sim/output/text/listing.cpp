#include "sim/output/text/listing.h"

#include <fmt/format.h>

#include <utility>

#include "sim/output/text/summary.h"
#include "sim/output/text/tightest_margin.h"
#include "sim/output/text/transfer_text.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

constexpr std::size_t kListingPiece = std::size_t{1} << 16;
constexpr const char* kTableColumns = "  {:>16}  {}{:<4}  {:<38}  {:>11}  {}\n";

/// `time` in units of `scale` picoseconds, with `digits` decimals. Doubles would lose some.
std::string fixed_point(Picoseconds time, std::int64_t scale, std::size_t digits) {
  const std::int64_t size = std::abs(time.count());
  return fmt::format("{}{}.{}", time.count() < 0 ? "-" : "", size / scale,
                     std::to_string(scale + size % scale).substr(1, digits));
}

std::string csv_nanoseconds(std::optional<Picoseconds> time) {
  if (!time) return "";
  return time->count() % 1000 == 0 ? std::to_string(time->count() / 1000)
                                   : fixed_point(*time, 1000, 3);
}

std::string csv_header() {
  std::string text = "start_ns,end_ns,controller,access,data,address,text,dropped,";
  for (std::size_t index = 0; index < kPulseRules; ++index) {
    text += fmt::format("{}_ns,", name_of(rule_at(index)));
  }
  return text + "waited_ns,needed_ns,margin_rule,margin_ns,verdict\n";
}

}  // namespace

Listing::Listing(BenchSettings settings, Form form, Style style)
    : settings_(std::move(settings)), form_(form), style_(style) {
  const char* const enable = settings_.profile.geometry.controllers() > 1 ? "E  " : "";
  text_.add_text(form == Form::Csv ? csv_header()
                                   : fmt::format(kTableColumns, "time (us)", enable, "data",
                                                 "transaction", "waited", "tightest margin"));
}

void Listing::on_transaction(const Transaction& transaction) {
  text_.add_text(form_ == Form::Csv ? csv_line(transaction) : table_line(transaction));
}

void Listing::commit(const RunResult& run) {
  title_ = run_title(run);
}

std::string Listing::table_line(const Transaction& transaction) const {
  const Transfer& transfer = transaction.transfer;
  const TightestMargin margin = tightest_margin(transaction, settings_);
  const std::string remark = transfer.dropped                          ? "  dropped"
                             : margin.verdict == Verdict::Fail         ? "  fail"
                             : margin.verdict == Verdict::Inconclusive ? "  undecided"
                                                                       : "";
  const bool two = settings_.profile.geometry.controllers() > 1;
  return fmt::format(kTableColumns, fixed_point(transfer.start, 1'000'000, 3),
                     two ? fmt::format("{}  ", transfer.controller + 1) : "",
                     fmt::format("0x{:02X}", transfer.data),
                     transfer_text(transfer, settings_.profile.rom),
                     transfer.waited ? format_rough_time(*transfer.waited) : "",
                     style_.as(margin.verdict, margin_text(margin) + remark));
}

std::string Listing::csv_line(const Transaction& transaction) const {
  const Transfer& transfer = transaction.transfer;
  std::string line = fmt::format(
      "{},{},{},{},0x{:02X},{},\"{}\",{:d},", csv_nanoseconds(transfer.start),
      csv_nanoseconds(transfer.end), transfer.controller + 1, name_of(transfer.access),
      transfer.data, transfer.address ? fmt::format("0x{:02X}", *transfer.address) : "",
      replace_all(transfer_text(transfer, settings_.profile.rom), "\"", "\"\""), transfer.dropped);
  for (std::size_t index = 0; index < kPulseRules; ++index) {
    line += csv_nanoseconds(shortest_interval(transaction, rule_at(index))) + ",";
  }
  const TightestMargin margin = tightest_margin(transaction, settings_);
  const bool judged = margin.slack != Picoseconds::max();
  return line + fmt::format("{},{},{},{},{}\n", csv_nanoseconds(transfer.waited),
                            transfer.waited ? csv_nanoseconds(transfer.needed) : "",
                            judged ? name_of(margin.rule) : "",
                            judged ? csv_nanoseconds(margin.slack) : "", name_of(margin.verdict));
}

void Listing::drain(const std::function<void(std::string_view)>& take) const {
  std::string piece;
  std::string line;
  for (Spool::Cursor cursor(text_); !cursor.at_end();) {
    cursor.read_text(line);
    piece += line;
    if (piece.size() >= kListingPiece || cursor.at_end()) take(std::exchange(piece, {}));
  }
}

}  // namespace lcdsim
