#include "sim/output/text/difference_text.h"

#include <fmt/format.h>

#include <array>

#include "sim/output/text/transfer_text.h"
#include "sim/output/text/wording.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

Finding difference_finding(Cause cause, const Difference& difference,
                           std::vector<std::string> details) {
  return {Rule::Golden, cause, Severity::Error, difference.fresh.at, std::move(details)};
}

std::string unpaired_text(const Difference::Side& side, Rom rom) {
  const std::string first = "\"" + access_text(side.access, rom) + "\"";
  return side.count > 1 ? fmt::format("{} and {} more", first, side.count - 1) : first;
}

Finding interval_finding(const Difference& difference, const IntervalMismatch& mismatch, Rom rom) {
  const auto length = [](const std::optional<IntervalValue>& value) {
    return value ? format_time(value->length) : "";
  };
  const bool wait = mismatch.rule == Rule::Busy;
  const bool poll = mismatch.site >= Site::PollInside;
  Finding finding = difference_finding(
      !mismatch.golden  ? Cause::IntervalAppeared
      : !mismatch.fresh ? Cause::IntervalVanished
      : wait            ? Cause::WaitDiffers
                        : Cause::IntervalDiffers,
      difference,
      {wait ? "wait" : fmt::format("{} ({})", interval_name(mismatch.rule), name_of(mismatch.rule)),
       fmt::format("{}\"{}\"", poll ? "a status read next to " : "",
                   access_text(difference.fresh.access, rom)),
       length(mismatch.fresh), length(mismatch.golden)});
  if (mismatch.fresh) finding.measured = mismatch.fresh->length;
  if (mismatch.golden) finding.required = mismatch.golden->length;
  return finding;
}

}  // namespace

std::string access_text(const LoggedAccess& access, Rom rom) {
  const Transfer& transfer = access.transfer;
  switch (access.kind) {
    case LoggedAccess::Kind::LoneNibble: return fmt::format("lone nibble 0x{:X}", transfer.data);
    case LoggedAccess::Kind::OpenPulse: return "E left high";
    case LoggedAccess::Kind::End: return "end of traffic";
    case LoggedAccess::Kind::Byte: break;
  }
  return fmt::format("0x{:02X} {}{}{}", transfer.data, transfer_text(transfer, rom),
                     transfer.controller > 0 ? " (E2)" : "", transfer.dropped ? " (dropped)" : "");
}

std::string_view name_of(const Difference& difference) {
  if (const auto& mismatch = difference.interval) {
    return mismatch->rule == Rule::Busy ? "wait" : name_of(mismatch->rule);
  }
  constexpr std::array<std::string_view, 3> kKinds{"added", "missing", "changed"};
  return kKinds.at(static_cast<std::size_t>(difference.kind));
}

Finding as_finding(const Difference& difference, Rom rom) {
  if (difference.interval) return interval_finding(difference, *difference.interval, rom);
  const Transfer& golden = difference.golden.access.transfer;
  const Transfer& fresh = difference.fresh.access.transfer;
  const bool same_byte = golden.data == fresh.data && golden.access == fresh.access;
  const Cause cause = difference.kind == Difference::Kind::Added       ? Cause::AccessAdded
                      : difference.kind == Difference::Kind::Missing   ? Cause::AccessMissing
                      : same_byte && golden.four_bit != fresh.four_bit ? Cause::AccessWidthChanged
                                                                       : Cause::AccessChanged;
  return difference_finding(cause, difference,
                            {unpaired_text(difference.fresh, rom),
                             unpaired_text(difference.golden, rom), fresh.four_bit ? "4" : "8"});
}

}  // namespace lcdsim
