#pragma once
#include <deque>

#include "sim/cosim/run/subject.h"
#include "sim/cosim/trace/source_finder.h"
#include "sim/judge/run_result.h"

namespace lcdsim {

/// What in the source made an interval as short as it was. Whatever is in doubt is left out.
struct Account {
  std::vector<SourceLine> edges;
  std::deque<trace::Dial> dials;  ///< The likeliest comes first.
  Picoseconds length{};
};

/// Whether a finding is of an interval between two edges that the design made.
[[nodiscard]] bool is_short_interval(const Finding& finding);

/// Looks into a design that has been run: it runs it again, and reads the registers edge by edge
/// through each interval that was too short.
class Inspector {
 public:
  /// A run that passes is not to be kept waiting for the sources of its warnings.
  enum class Effort : std::uint8_t { Quick, Thorough };

  /// `owner` keeps all else alive. `parameters` are those given to the top.
  Inspector(const Subject& subject, const SourceSet& sources, std::vector<Assignment> parameters,
            std::shared_ptr<void> owner);

  [[nodiscard]] const Subject& subject() const { return subject_; }
  [[nodiscard]] const written::Library& library();

  /// One for each of `faults`, which are short intervals of `run`.
  [[nodiscard]] std::vector<Account> account_for(const std::vector<Finding>& faults,
                                                 const RunResult& run, Effort effort);
  /// Gives the findings of `run` their places in the source.
  void point_at_source(RunResult& run);

 private:
  void complete(SourceLine& line);

  std::shared_ptr<void> owner_;
  Subject subject_;
  const SourceSet& sources_;
  std::vector<Assignment> parameters_;
  std::optional<written::Library> library_;
};

}  // namespace lcdsim
