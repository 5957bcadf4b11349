#include "sim/regression/diff/timing_match.h"

#include <utility>

namespace lcdsim {
namespace {

const Reading* reading_at(const AccessLog::Entry& entry, Site site, Rule rule) {
  for (const Reading& reading : entry.readings) {
    if (reading.site == site && reading.rule == rule) return &reading;
  }
  return nullptr;
}

bool within_access(Site site) {
  return site == Site::Inside || site == Site::SecondNibble;
}

}  // namespace

bool TimingMatcher::alike(Picoseconds golden, Picoseconds fresh) const {
  const Picoseconds share{
      std::llround(tolerance_.share * static_cast<double>(std::abs(golden.count())))};
  return std::chrono::abs(fresh - golden) <= sampling_ + tolerance_.time + share;
}

TimingMatcher::Gap TimingMatcher::gap_before(const AccessLog::Entry& golden,
                                             const AccessLog::Entry& fresh) {
  const LoggedAccess& a = golden.access;
  const LoggedAccess& b = fresh.access;
  const bool byte = a.kind == LoggedAccess::Kind::Byte;
  const bool after_hunk = std::exchange(after_hunk_, false);
  const bool one_sided = (a.polls == 0) != (b.polls == 0);
  if (one_sided && byte && !after_hunk) ++unlike_gaps_;
  Gap gap{!after_hunk && !one_sided, a.polls == b.polls && a.busy_polls == b.busy_polls,
          byte && previous_end_, std::nullopt};
  polls_have_differed_ = polls_have_differed_ || !gap.same_polls;

  // A host that sends at fixed times idles for as long as the polls leave over.
  const auto as_long_since = [&](const std::optional<Times>& then) {
    return then && std::chrono::abs((a.transfer.start - then->golden) -
                                    (b.transfer.start - then->fresh)) <= sampling_;
  };
  const Reading* golden_wait = reading_at(golden, Site::Start, Rule::Busy);
  const Reading* new_wait = reading_at(fresh, Site::Start, Rule::Busy);
  if (polls_have_differed_ && golden_wait != nullptr && new_wait != nullptr &&
      (as_long_since(previous_end_) || as_long_since(first_start_))) {
    gap.idle = new_wait->shortest.length - golden_wait->shortest.length;
  }
  if (!first_start_) first_start_ = Times{a.transfer.start, b.transfer.start};
  previous_end_ = Times{a.transfer.end, b.transfer.end};
  return gap;
}

std::optional<IntervalMismatch> TimingMatcher::compare(const Reading* golden, const Reading* fresh,
                                                       const Gap& gap) {
  const Reading& either = golden != nullptr ? *golden : *fresh;
  const Site site = either.site;
  if (!within_access(site) && !gap.comparable) return std::nullopt;
  if (site == Site::OtherPollStart && !gap.same_polls) return std::nullopt;
  if (golden == nullptr || fresh == nullptr) {
    if (!within_access(site) && !(gap.whole && gap.same_polls)) return std::nullopt;
    IntervalMismatch mismatch{site, either.rule, std::nullopt, std::nullopt};
    (golden != nullptr ? mismatch.golden : mismatch.fresh) = either.shortest;
    return mismatch;
  }
  ++compared_;
  const bool may_idle = gap.idle && (site == Site::Start || site == Site::ReadyPollEnd);
  for (const auto end : {&Reading::shortest, &Reading::longest}) {
    const IntervalValue& a = golden->*end;
    const IntervalValue& b = fresh->*end;
    if (alike(a.length, b.length) || (may_idle && alike(a.length, b.length - *gap.idle))) continue;
    return IntervalMismatch{site, either.rule, a, b};
  }
  return std::nullopt;
}

std::vector<IntervalMismatch> TimingMatcher::match(const AccessLog::Entry& golden,
                                                   const AccessLog::Entry& fresh) {
  std::vector<IntervalMismatch> mismatches;
  if (tolerance_.transactions_only) return mismatches;
  const Gap gap = gap_before(golden, fresh);
  const auto check = [&](const Reading* a, const Reading* b) {
    if (const auto mismatch = compare(a, b, gap)) mismatches.push_back(*mismatch);
  };
  for (const Reading& reading : golden.readings) {
    check(&reading, reading_at(fresh, reading.site, reading.rule));
  }
  for (const Reading& reading : fresh.readings) {
    if (reading_at(golden, reading.site, reading.rule) == nullptr) check(nullptr, &reading);
  }
  return mismatches;
}

}  // namespace lcdsim
