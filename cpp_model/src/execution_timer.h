#pragma once
#include <optional>

#include "journal.h"

namespace lcdsim {

/// Knows how long one controller is busy, and judges each access against that.
class ExecutionTimer {
 public:
  struct Admission {
    bool dropped = false;
    std::optional<Picoseconds> waited;
    Picoseconds needed{};
  };

  ExecutionTimer(const ModuleProfile& profile, const ModuleOptions& options, Journal& journal);

  /// `lone_nibble`: a whole instruction sent in one pulse just before the bus becomes 4 bits wide.
  void begin(const Transfer& transfer, bool lone_nibble);
  /// Judges a write or a data read.
  [[nodiscard]] Admission admit(const Pulse& pulse);
  /// A status read that began at `time` showed this flag.
  void saw_flag(Picoseconds time, bool busy);

  /// When the flag falls, or fell.
  [[nodiscard]] Picoseconds busy_until() const { return busy_until_; }
  /// The address that AC held before a data access, while the simulated AC still shows it.
  [[nodiscard]] std::optional<std::uint8_t> lagging_address(Picoseconds time) const;
  /// The same for as long as a real part within the sheet could show it.
  [[nodiscard]] std::optional<std::uint8_t> possibly_lagging_address(Picoseconds time) const;

 private:
  struct Execution {
    Transfer transfer;
    Cause cause{};
    Picoseconds needed{};
    Picoseconds needed_at_lowest_fosc{};
    std::optional<Picoseconds> seen_ready;
    std::optional<Picoseconds> seen_busy;
    bool lost_a_write = false;
  };

  [[nodiscard]] Picoseconds scaled(Picoseconds table_time, Frequency fosc) const;
  Verdict judge_wait(Rule rule, Cause cause, const Pulse& pulse, Picoseconds time,
                     Picoseconds needed);

  const ExecutionTimes& times_;
  Journal& journal_;
  Frequency fosc_;
  Picoseconds uncertainty_;
  Picoseconds reset_until_ = Picoseconds::min();
  Picoseconds busy_until_ = Picoseconds::min();
  std::optional<Execution> last_;
};

}  // namespace lcdsim
