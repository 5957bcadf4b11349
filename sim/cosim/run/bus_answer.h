#pragma once
#include <optional>

#include "sim/judge/bench.h"

namespace lcdsim {

/// What a design finds on DB, where it does not drive it, while the module's data is not valid.
enum class Outside : std::uint8_t {
  LastAnswer,  ///< As on a bus that keeps its charge; the pull-ups' level once it has been driven.
  High,
  Low,
};

struct AnswerPlan {
  BenchSettings settings;
  Picoseconds valid_after{};  ///< From E's rise at the module to valid data at the master.
  Outside outside = Outside::LastAnswer;
  std::optional<Access> inverted;  ///< These answers are wrong, to see whether they are heeded.
};

/// A module of the run's own, which answers its reads. The benches that judge only listen.
class BusAnswer {
 public:
  explicit BusAnswer(const AnswerPlan& plan);

  void apply(Picoseconds time, const Pins& pins);
  void advance(Picoseconds time) { bench_.advance(time); }
  void observe(Observer& observer) { bench_.observe(observer); }
  [[nodiscard]] std::uint8_t lines(Picoseconds time);
  [[nodiscard]] std::optional<Picoseconds> next_change(Picoseconds time) {
    return bench_.next_drive_change(time);
  }

 private:
  AnswerPlan plan_;
  Bench bench_;
  std::uint8_t last_answer_ = 0xFF;
  Access access_ = Access::ReadStatus;  ///< Of the latest pulse.
};

}  // namespace lcdsim
