#pragma once
#include "sim/judge/bench.h"
#include "sim/judge/comparison_result.h"
#include "sim/regression/diff/alignment.h"
#include "sim/support/spool.h"

namespace lcdsim {

/// The values of one interval at one site. Only polls give more than one.
struct Reading {
  Site site;
  Rule rule;  ///< tc to tHD2, or Busy for the wait since the last byte.
  IntervalValue shortest;
  IntervalValue longest;
};

/// What `diff` compares of a run. Two bytes an access stay in memory; the rest waits on disk.
class AccessLog : public Recorder {
 public:
  struct Entry {
    LoggedAccess access;
    std::vector<Reading> readings;
  };

  void on_pins(Picoseconds time, const Pins& pins) override;
  void on_pulse(const Pulse& pulse) override { last_pulse_ = pulse; }
  void on_transaction(const Transaction& transaction) override;
  void commit(const RunResult& run) override;

  /// One for each entry, and equal where entries mean the same. The last is that of End.
  [[nodiscard]] const AlignmentKeys& keys() const { return keys_; }
  /// Gives the entries back in order, after the run, and then empty ones.
  [[nodiscard]] Entry next();

 private:
  struct Sites {
    Site start;
    Site inside;
    Site second_nibble;
  };

  void add_poll(const Transaction& poll);
  void add_pulses(const Transaction& transaction, const Sites& sites);
  void add_lead(const Pulse& pulse, Site site);
  void add_holds(const Pulse& pulse, Site site);
  void add_reading(Site site, Rule rule, const Pulse& pulse, Picoseconds length);
  void store(LoggedAccess::Kind kind, const Transfer& transfer);

  AlignmentKeys keys_;
  Spool stored_;
  Spool::Cursor unread_{stored_};
  Entry open_;
  std::uint64_t transactions_ = 0;
  std::optional<Pulse> previous_pulse_;      ///< The last that has been logged.
  std::optional<std::uint8_t> polled_busy_;  ///< The controller, if the last byte was such a poll.
  std::optional<Pulse> last_pulse_;
  Pins pins_;
};

}  // namespace lcdsim
