#pragma once
#include "sim/judge/bench.h"
#include "sim/output/output_files.h"
#include "sim/output/text/style.h"
#include "sim/support/flags.h"

namespace lcdsim {

class Listing;

/// The flags that ask for outputs, and the writing of them.
class Outputs {
 public:
  [[nodiscard]] Flags flags();

  /// Call it before any long work. Error if an output cannot be written or is one of `inputs`.
  /// It may be called again as more inputs become known.
  void vet(const std::vector<std::filesystem::path>& inputs) const;

  /// Whether any was asked for.
  [[nodiscard]] bool any() const { return json_ || junit_ || html_ || png_ || wave_ || csv_; }
  /// Error if one would go to standard output, which is for `purpose`.
  void keep_standard_output(const std::string& purpose) const;

  /// Attaches what has to be written during a run. Where a job has several runs, `label` tells
  /// their files apart; for a single run it is empty. Safe to call from several threads.
  void prepare(Bench& bench, const std::string& label) const;

  /// Prints the report and writes the files. `brief` gives a run that passes one line.
  [[nodiscard]] Verdict publish(const std::vector<RunResult>& runs, bool brief = false) const;

  // The two halves of `publish`, for the library, which leaves printing to its caller.
  [[nodiscard]] std::string report(const std::vector<RunResult>& runs, Style style,
                                   bool brief = false) const;
  void write(const std::vector<RunResult>& runs) const;

 private:
  void claim_reports() const;
  void print_listings(const std::vector<RunResult>& runs) const;

  std::optional<std::string> json_;
  std::optional<std::string> junit_;
  std::optional<std::string> html_;
  std::optional<std::string> png_;
  std::optional<std::string> wave_;
  std::optional<std::string> csv_;
  bool list_ = false;
  bool dots_ = false;

  mutable OutputFiles files_;
  mutable std::mutex mutex_;
  mutable bool reports_claimed_ = false;
  mutable std::vector<std::shared_ptr<Listing>> listings_;
};

}  // namespace lcdsim
