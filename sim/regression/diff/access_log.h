#pragma once
#include "sim/judge/bench.h"
#include "sim/regression/diff/alignment.h"
#include "sim/support/spool.h"

namespace lcdsim {

/// Where an interval lies among the pulses of an access and the status reads before it.
enum class Site : std::uint8_t {
  Inside,  ///< The width of the first pulse, and the holds between nibbles.
  SecondNibble,
  Start,        ///< What leads up to the first pulse.
  PreviousEnd,  ///< The holds of the access before.
  PollInside,
  PollSecondNibble,
  FirstPollStart,
  RepeatedPollStart,  ///< After a poll that read busy.
  OtherPollStart,
  BusyPollEnd,
  ReadyPollEnd,
};

/// The values of one interval at one site. Only polls give more than one.
struct Reading {
  struct Value {
    Picoseconds length;
    Picoseconds at;  ///< The rise of its pulse.
  };

  Site site;
  Rule rule;  ///< tc to tHD2, or Busy for the wait since the last byte.
  Value shortest;
  Value longest;
};

/// Any transaction but a status read, or one of the marks that end a log.
struct LoggedAccess {
  enum class Kind : std::uint8_t { Byte, LoneNibble, OpenPulse, End };

  Kind kind = Kind::End;
  Transfer transfer;
  std::uint64_t ordinal = 0;  ///< Among all transactions, status reads included.
  std::uint64_t polls = 0;    ///< Since the access before.
  std::uint64_t busy_polls = 0;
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
