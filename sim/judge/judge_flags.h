#pragma once
#include "sim/judge/run_result.h"
#include "sim/support/flags.h"

namespace lcdsim {

/// The flags that say how a run is judged.
class JudgeFlags {
 public:
  [[nodiscard]] Flags flags();

  /// Those named by `--module`, which may be none.
  [[nodiscard]] std::vector<ModuleProfile> named_profiles() const;
  /// Overrides what was given, and leaves the rest.
  void apply(BenchSettings& settings) const;
  /// One for each module, or for the default one.
  [[nodiscard]] std::vector<BenchSettings> settings(const std::string& name) const;

 private:
  void apply_board(Board& board) const;

  std::vector<std::string> modules_;
  std::optional<std::string> fosc_;
  std::optional<std::string> powered_for_;
  std::vector<std::string> rows_;
  std::vector<std::string> waived_;
  bool strict_ = false;
  std::optional<std::string> margin_;
  std::optional<std::string> io_voltage_;
  std::vector<std::string> delays_;
  std::optional<std::string> rise_;
  std::optional<std::string> fall_;
};

}  // namespace lcdsim
