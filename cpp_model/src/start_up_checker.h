#pragma once
#include <vector>

#include "journal.h"

namespace lcdsim {

/// Whether a pulse that was under way at the start is the host's first access, as on an 8051,
/// and not just E leaving the level that it had in reset.
[[nodiscard]] bool starts_the_traffic(const Pulse& pulse, const ModuleProfile& profile,
                                      const ModuleOptions& options);

/// Judges the first access of a run, which came at `time`, against the wait after power.
void check_power_on(const Pulse& first, Picoseconds time, const ModuleProfile& profile,
                    const ModuleOptions& options, Journal& journal);

/// Judges one controller's first writes against the sheet's initialisation by instruction.
class StartUpChecker {
 public:
  StartUpChecker(const ModuleProfile& profile, const ModuleOptions& options, Journal& journal);

  void take(const Transfer& transfer, const Pulse& last_pulse);
  void finish();

 private:
  void judge_waits();

  const StartUp& sheet_;
  Journal& journal_;
  Picoseconds uncertainty_;
  bool done_;
  int strays_ = 0;
  std::vector<Pulse> function_sets_;
  std::optional<Pulse> early_poll_;
};

}  // namespace lcdsim
