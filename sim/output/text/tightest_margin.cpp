#include "sim/output/text/tightest_margin.h"

#include "sim/support/units.h"

namespace lcdsim {

std::optional<Picoseconds> shortest_interval(const Transaction& transaction, Rule rule) {
  const auto first = transaction.first.intervals.at(index_of(rule));
  const auto second =
      transaction.second ? transaction.second->intervals.at(index_of(rule)) : std::nullopt;
  return first && (!second || *first < *second) ? first : second;
}

TightestMargin tightest_margin(const Transaction& transaction, const BenchSettings& settings) {
  TightestMargin tightest{Rule::EnableWidth, Picoseconds::max(), Verdict::NotChecked};
  if (transaction.transfer.stray) return tightest;
  const auto consider = [&](Rule rule, std::optional<Picoseconds> measured, Picoseconds limit) {
    if (!measured || *measured - limit >= tightest.slack) return;
    tightest = {rule, *measured - limit,
                judge_minimum(*measured, limit, settings.options.sample_period)};
  };
  for (std::size_t index = 0; index < kPulseRules; ++index) {
    const Rule rule = rule_at(index);
    consider(rule, shortest_interval(transaction, rule), settings.profile.limit(rule));
  }
  consider(Rule::Busy, transaction.transfer.waited, transaction.transfer.needed);
  // A write during the reset is dropped with no wait to measure.
  if (transaction.transfer.dropped) tightest.verdict = Verdict::Fail;
  return tightest;
}

std::string margin_text(const TightestMargin& margin) {
  if (margin.slack == Picoseconds::max()) return "not judged";
  return std::string(name_of(margin.rule)) + (margin.slack >= Picoseconds{} ? " +" : " ") +
         format_rough_time(margin.slack);
}

}  // namespace lcdsim
