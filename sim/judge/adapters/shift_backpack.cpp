#include <utility>

#include "sim/judge/adapters/backpack.h"
#include "sim/judge/adapters/port_link.h"
#include "sim/judge/adapters/serial_timing.h"

namespace lcdsim {
namespace {

/// A 74HC595 with its outputs enabled and its clear held off. QA is bit 0.
class ShiftBackpack : public Backpack {
 public:
  ShiftBackpack(const AdapterSetup& setup, const AdapterLoad& load) : setup_(setup), load_(load) {}

  void take(Picoseconds time, const SerialLines& lines) override {
    const Wires now{lines.data == Level::High, lines.clock == Level::High,
                    lines.latch == Level::High};
    const Wires last = std::exchange(last_, now).value_or(now);
    // Edges at one instant find the old values. But lines that an analyser saw move in one sample
    // were set one after the other.
    const bool in_turn = setup_.sample_period > Picoseconds{};
    const std::uint8_t before = shifted_;
    if (in_turn && now.data != last.data) data_moved_ = time;
    if (now.clock != last.clock) {
      measure(now.clock ? SerialSpan::ClockLow : SerialSpan::ClockHigh, time, clock_moved_);
      clock_moved_ = time;
    }
    if (now.latch != last.latch) {
      measure(SerialSpan::LatchWidth, time, std::exchange(latch_moved_, time));
      if (now.latch) measure(SerialSpan::LatchSetup, time, clock_rose_);
    }
    if (now.clock && !last.clock) {
      measure(SerialSpan::Period, time, std::exchange(clock_rose_, time));
      measure(SerialSpan::DataSetup, time, data_moved_);
      shifted_ = shifted_ << 1 | ((in_turn ? now.data : last.data) ? 1 : 0);
      ++bits_;
    }
    if (now.data != last.data) data_moved_ = time;
    // Until eight bits are in, the register holds what came before the recording or the power.
    if (now.latch && !last.latch && bits_ >= 8) store(time, in_turn ? shifted_ : before);
  }

  void settle() override {
    if (link_ || words_.empty()) return;
    link_.emplace(setup_, load_, Chip::Hc595, words_);
    for (std::size_t i = 0; i < words_.size(); ++i) link_->write(times_[i], {words_[i]});
  }

  void forget_faults() override { timing_ = {}; }
  [[nodiscard]] bool started() const override { return link_.has_value(); }

  [[nodiscard]] AdapterReport report(double volts) const override {
    AdapterReport report;
    report.found = setup_.insists() || infer_map(words_, Chip::Hc595);
    report.notes.push_back({Setup::Adapter, {title_of(Chip::Hc595)}});
    if (link_) link_->report(report);
    timing_.report(Chip::Hc595, volts, report);
    return report;
  }

 private:
  struct Wires {
    bool data;
    bool clock;
    bool latch;
  };
  using Instant = std::optional<Picoseconds>;

  void measure(SerialSpan span, Picoseconds time, Instant from) {
    if (from) timing_.take({span, time, time - *from, setup_.sample_period});
  }

  void store(Picoseconds time, std::uint8_t word) {
    if (link_) return link_->write(time, {word});
    if (!words_.empty() && word == words_.back()) return;  // A design may latch all the time.
    words_.push_back(word);
    times_.push_back(time);
    const bool eager = setup_.live() && worth_inferring(words_.size());
    if (setup_.choice.map || words_.size() == kWordsWeighed ||
        (eager && infer_map(words_, Chip::Hc595).value_or(InferredMap{}).certain)) {
      settle();
    }
  }

  const AdapterSetup& setup_;
  const AdapterLoad& load_;
  std::optional<Wires> last_;
  std::uint8_t shifted_ = 0;
  std::uint64_t bits_ = 0;
  Instant data_moved_;
  Instant clock_moved_;
  Instant clock_rose_;
  Instant latch_moved_;
  SerialTiming timing_;
  PortWords words_;  ///< Those that were held back, at `times_`.
  std::vector<Picoseconds> times_;
  std::optional<PortLink> link_;
};

}  // namespace

std::unique_ptr<Backpack> make_shift_backpack(const AdapterSetup& setup, const AdapterLoad& load) {
  return std::make_unique<ShiftBackpack>(setup, load);
}

}  // namespace lcdsim
