#include "sim/cosim/trace/timers.h"

#include <algorithm>
#include <deque>

#include "sim/cosim/trace/limits.h"

namespace lcdsim::trace {
namespace {

using netlist::Op;

constexpr std::size_t kMostCauses = 300;
constexpr std::size_t kLongestLadder = 200;

bool is_comparison(const Value& value) {
  return (value->op == Op::Equal || value->op == Op::Less) && value->operands[0]->width > 1;
}

class TimerFinder {
 public:
  TimerFinder(Equations& equations, const History& history, const TimerSearch& search)
      : equations_(equations), history_(history), search_(search), start_(search.interval.from) {}

  std::vector<Timer> find() {
    open_.push_back({search_.closing_pin, search_.interval.to, false});
    for (std::size_t index = 0; index < std::min(open_.size(), kMostCauses); ++index) {
      examine(open_[index]);
    }
    std::stable_sort(timers_.begin(), timers_.end(),
                     [](const Timer& a, const Timer& b) { return a.share > b.share + kBlur; });
    for (auto& [net, timer] : running_) timers_.push_back(std::move(timer));
    return timers_;
  }

 private:
  struct Cause {
    Value value;
    Picoseconds time;
    bool of_clock;
  };

  [[nodiscard]] Instant at(Picoseconds time) const { return {equations_, history_, time}; }

  void examine(const Cause& cause) {
    Instant instant = at(cause.time);
    std::set<Value> seen;
    visit_sources(instant, cause.value, seen, [&](const Value& value, Position statement) {
      if (instant.is_state(value)) follow(value->net, cause);
      if (!is_comparison(value)) return;
      for (const std::size_t side : {0, 1}) try_timer(instant, value, side, statement, cause);
    });
  }

  /// The steps of one count have one cause, so only the last is followed, and then the load.
  void follow(NetId net, const Cause& cause) {
    const std::optional<Picoseconds> changed = history_.last_change(net, cause.time);
    if (!changed || equations_.clocked_by(net) == nullptr) return;
    note_if_running(net, *changed, cause);
    const std::optional<Count> count = history_.count(net, cause.time);
    if (!count || !increment_at(net, count->last)) return add_change(net, *changed, cause.of_clock);
    if (increment_at(net, count->previous) != increment_at(net, count->last)) {
      return add_change(net, *changed, cause.of_clock);
    }
    if (!counts_followed_.emplace(net, count->since).second) return;
    add_change(net, *changed, cause.of_clock);
    if (count->loaded) add_change(net, count->since, cause.of_clock);
  }

  void note_if_running(NetId net, Picoseconds changed, const Cause& cause) {
    const std::optional<Count> count = history_.count(net, changed - kBlur);
    if (!count || changed < start_ || changed - count->last > search_.cycle + kBlur) return;
    Timer timer;
    timer.counter = net;
    timer.step = search_.interval.to - start_;
    if (!increment_at(net, changed, &timer.carriers)) return;
    timer.runs_free = true;
    running_.emplace(net, std::move(timer)).first->second.divides_clock |= cause.of_clock;
  }

  void add_change(NetId net, Picoseconds time, bool of_clock) {
    if (time <= start_ + kBlur || !changes_followed_.emplace(net, time).second) return;
    open_.push_back({equations_.of(net), time - kBlur, of_clock});
    for (const netlist::Edge& edge : equations_.clocked_by(net)->edges) {
      open_.push_back({edge.signal, time, of_clock || !edge.resets});
    }
  }

  /// The sum or difference by which a register counted then. Null if it did something else.
  Value increment_at(NetId net, Picoseconds time, std::set<NetId>* carriers = nullptr) {
    Instant before = at(time - kBlur);
    const Value end = before.path(equations_.of(net)).end;
    std::set<NetId> unwanted;
    const bool counts = (end->op == Op::Add || end->op == Op::Subtract) &&
                        register_behind(before, equations_.of(net),
                                        carriers != nullptr ? *carriers : unwanted) == net;
    return counts ? end : nullptr;
  }

  void try_timer(Instant& instant, const Value& comparison, std::size_t side, Position statement,
                 const Cause& cause) {
    Timer timer;
    const auto counter = register_behind(instant, comparison->operands[side], timer.carriers);
    const auto count = counter ? history_.count(*counter, cause.time) : std::nullopt;
    if (!count || count->last < start_ - kBlur) return;
    const Bits outcome = instant.bits(comparison);
    if (outcome == "x" || outcome == at(count->last - kBlur).bits(comparison)) return;
    if (comparison->op == Op::Equal && outcome == "0") return;
    const Value increment = increment_at(*counter, count->last, &timer.carriers);
    // A state machine may count too, but with a statement for each step.
    if (!increment || (count->steps > 1 && increment_at(*counter, count->previous) != increment))
      return;
    timer.counter = *counter;
    timer.divides_clock = cause.of_clock;
    if (!measure(*count, timer)) return;
    if (count->up) {
      const Value& other = comparison->operands[1 - side];
      timer.limit = limit_behind(equations_, instant, other, statement, true, timer.carriers);
      timer.peak = count->start + count->steps;
      add_later_limits(comparison, cause.time, timer);
    } else {
      timer.peak = count->start;
      add_load(*count, timer);
    }
    if (comparisons_taken_.emplace(comparison, count->last).second)
      timers_.push_back(std::move(timer));
  }

  /// False for a counter that steps so seldom that it more likely counts bytes than time.
  bool measure(const Count& count, Timer& timer) const {
    const Picoseconds step = count.last - count.previous;
    const Picoseconds length = search_.interval.to - start_;
    const Picoseconds lap = step * static_cast<std::int64_t>(count.steps + 1);
    timer.share = std::min({lap, count.last + step - start_, length});
    if (step > search_.cycle + kBlur && 2 * step > timer.share + kBlur) return false;
    std::int64_t laps = 1;
    for (std::optional<Count> later = count; later->loaded && later->since > start_ + lap / 2;
         ++laps) {
      const auto earlier = history_.count(timer.counter, later->since - kBlur);
      if (!earlier || earlier->steps != count.steps || earlier->start != count.start) break;
      later = earlier;
    }
    timer.step = step * laps;
    timer.share = std::min(timer.share * laps, length);
    return true;
  }

  void add_load(const Count& count, Timer& timer) {
    constexpr int kEarliestLoad = 4;
    if (count.since + kEarliestLoad * timer.step < start_) return;
    const netlist::Net& net = equations_.netlist().nets[timer.counter];
    // An asynchronous reset has acted before the log begins.
    Instant before = at(std::max(count.since - kBlur, Picoseconds{}));
    if (before.number(equations_.of(timer.counter)) == count.start) {
      timer.limit =
          limit_behind(equations_, before, equations_.of(timer.counter), {}, false, timer.carriers);
      for (Given& given : timer.limit.givens) {
        if (given.leg && given.leg->net == 0) given.leg->net = timer.counter;
      }
    } else if (count.since <= kBlur && netlist::to_number(net.initial) == count.start) {
      timer.limit = {count.start,
                     {{count.start, net.width, 1, false, net.at, net.at, std::nullopt}}};
    }
  }

  /// Supposes that the count goes on with all else as it is, until something would end it.
  void add_later_limits(const Value& first, Picoseconds time, Timer& timer) {
    std::multimap<std::uint64_t, Limit> found;
    std::set<Value> known{first};
    std::set<std::uint64_t> counts{timer.peak, timer.peak + 1};
    std::uint64_t last = timer.peak;
    for (auto count = counts.begin(); count != counts.end() && found.size() < kLongestLadder;
         ++count) {
      last = *count;
      Instant supposed = at(time);
      supposed.suppose(timer.counter, last);
      for (Limit& limit : limits_met(supposed, known, timer)) {
        if (limit.count < timer.limit.count) continue;
        for (const std::uint64_t near : {limit.count - 1, limit.count, limit.count + 1}) {
          if (near > last) counts.insert(near);
        }
        found.emplace(limit.count, std::move(limit));
      }
      if (supposed.number(equations_.of(timer.counter)) < last) break;
    }
    for (auto& [count, limit] : found) {
      if (count <= last + 1) timer.later.push_back(std::move(limit));
    }
  }

  std::vector<Limit> limits_met(Instant& instant, std::set<Value>& known, Timer& timer) {
    std::vector<Limit> limits;
    std::set<Value> seen;
    const auto take = [&](const Value& value, Position statement) {
      for (std::size_t side = 0; side < 2 && is_comparison(value); ++side) {
        std::set<NetId> nets;
        if (register_behind(instant, value->operands[side], nets) != timer.counter) continue;
        if (!known.insert(value).second) continue;
        limits.push_back(
            limit_behind(equations_, instant, value->operands[1 - side], statement, true, nets));
        if (limits.back().count >= timer.limit.count) timer.carriers.merge(nets);
      }
    };
    for (const Value& pin : search_.pins) visit_sources(instant, pin, seen, take);
    for (const NetId net : search_.registers)
      visit_sources(instant, equations_.of(net), seen, take);
    return limits;
  }

  Equations& equations_;
  const History& history_;
  const TimerSearch& search_;
  Picoseconds start_;
  std::deque<Cause> open_;
  std::set<std::pair<NetId, Picoseconds>> changes_followed_;
  std::set<std::pair<NetId, Picoseconds>> counts_followed_;
  std::set<std::pair<Value, Picoseconds>> comparisons_taken_;
  std::vector<Timer> timers_;
  std::map<NetId, Timer> running_;
};

}  // namespace

std::vector<Timer> find_timers(Equations& equations, const History& history,
                               const TimerSearch& search) {
  return TimerFinder(equations, history, search).find();
}

}  // namespace lcdsim::trace
