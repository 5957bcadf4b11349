#include "sim/cosim/run/bench_feed.h"

#include <fmt/format.h>

#include "sim/cosim/run/subject.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {

BenchFeed::BenchFeed(std::vector<Bench*> fed, const RunPlan& plan, const SimulationOptions& options,
                     std::uint64_t had)
    : benches(std::move(fed)), events_had(had), plan_(plan), options_(options) {
  if (!plan.watch) return;
  for (const Bench* bench : benches) watchers.emplace_back(without_expectations(bench->settings()));
}

bool BenchFeed::on_event(const RunEvent& event) {
  const bool may_read = plan_.wiring->pins.serial || event.pins.rw != Level::Low;
  if (plan_.answers && !event.mark_step && may_read && benches.size() > 1) {
    benches.resize(1);
    while (watchers.size() > 1) watchers.pop_back();
    events_shared = events_had;
  }
  for (Bench& watcher : watchers) {
    if (!event.mark_step) watcher.apply(event.time, event.pins);
  }
  if (settled) return true;
  if (plan_.answers) record.add(event);
  if (events_++ < events_had) return true;
  events_had = events_;
  for (Bench* bench : benches) pass_on(event, *bench);
  return true;
}

void BenchFeed::pass_on(const RunEvent& event, Bench& bench) const {
  if (!event.mark_step) {
    bench.apply(event.time, event.pins);
  } else if (options_.on_mark) {
    bench.advance(event.time);
    const Step& step = plan_.script->steps[*event.mark_step].step;
    options_.on_mark(bench, std::get<Mark>(step.action), event.time, event.value);
  }
}

void BenchFeed::on_progress(Picoseconds time) {
  if (!options_.show_progress || !progress_.due()) return;
  const Bench& furthest = watchers.empty() ? *benches.front() : watchers.front();
  progress_.show(fmt::format("{}{}, {}", format_rough_time(time),
                             plan_.duration ? " of " + format_time(*plan_.duration) : "",
                             count_of(furthest.module().activity().writes, "write")));
}

}  // namespace lcdsim
