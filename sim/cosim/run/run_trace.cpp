#include "sim/cosim/run/run_trace.h"

#include <algorithm>

#include "sim/cosim/run/digest.h"

namespace lcdsim {
namespace {

constexpr std::size_t kMostPoints = 100'000;

std::uint64_t digest_after(std::uint64_t digest, const RunEvent& event, RunTrace::Outputs outputs) {
  const Pins& pins = event.pins;
  std::uint64_t levels = pins.db.high | pins.db.unknown << 8 | pins.db.floating << 16;
  for (const Level level : {pins.e[0], pins.e[1], pins.rs, pins.rw}) {
    levels = levels << 2 | static_cast<std::uint64_t>(level);
  }
  const std::uint64_t time = event.time.count();
  const std::uint64_t step = event.mark_step ? *event.mark_step + 1 : 0;
  const std::uint64_t host = outputs == RunTrace::Outputs::Compared ? event.outputs : 0;
  for (const std::uint64_t word : {time, levels, step, event.value, host}) {
    digest = digest_with(digest, word);
  }
  return digest;
}

}  // namespace

class RunTrace::Follower : public RunListener {
 public:
  explicit Follower(const RunTrace& trace) : outputs_(trace.outputs_), points_(trace.points_) {}

  bool on_event(const RunEvent& event) override {
    digest = digest_after(digest, event, outputs_);
    if (const Point* expected = next(); expected != nullptr && expected->digest != digest) {
      difference = std::min(event.time, expected->time);
    } else if (expected == nullptr && points_.size() < kMostPoints) {
      difference = event.time;
    }
    ++count_;
    return !difference;
  }

  [[nodiscard]] const Point* next() const {
    return count_ < points_.size() ? &points_[count_] : nullptr;
  }

  std::uint64_t digest = 0;
  std::optional<Picoseconds> difference;

 private:
  Outputs outputs_;
  const std::vector<Point>& points_;
  std::size_t count_ = 0;
};

void RunTrace::add(const RunEvent& event) {
  last_ = {event.time, digest_after(last_.digest, event, outputs_)};
  if (points_.size() < kMostPoints) points_.push_back(last_);
}

std::optional<Picoseconds> RunTrace::first_difference(RunPlan plan,
                                                      std::optional<Picoseconds> horizon) const {
  const bool partial = horizon && *horizon < stop_.time && !points_.empty() &&
                       (points_.size() < kMostPoints || *horizon < points_.back().time);
  if (partial) plan.duration = *horizon + Picoseconds{1};
  Follower follower(*this);
  const RunStop stop = play_run_guarded(plan, follower).stop;
  if (follower.difference) return follower.difference;
  if (const Point* missing = follower.next()) {
    if (!partial || missing->time <= *horizon) return missing->time;
  }
  if (partial) return std::nullopt;
  const bool same_outputs = outputs_ == Outputs::Ignored || stop.outputs == stop_.outputs;
  if (follower.digest == last_.digest && stop.reason == stop_.reason && same_outputs)
    return std::nullopt;
  return std::min(stop.time, stop_.time);
}

}  // namespace lcdsim
