#pragma once
#include "sim/cli/command.h"
#include "sim/judge/bench.h"

namespace lcdsim {

/// The flags that ask for outputs, and the writing of them.
class Outputs {
 public:
  [[nodiscard]] Flags flags();

  /// Attaches what has to be written during a run. Where a job has several runs, `label` tells
  /// their files apart; for a single run it is empty. Safe to call from several threads.
  void prepare(Bench& bench, const std::string& label) const;

  /// Prints the report and writes the files. `brief` gives a run that passes one line.
  [[nodiscard]] ExitStatus publish(const std::vector<RunResult>& runs, bool brief = false) const;

 private:
  std::optional<std::string> json_;
  std::optional<std::string> junit_;
  bool dots_ = false;
};

}  // namespace lcdsim
