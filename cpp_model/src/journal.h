#pragma once
#include <vector>

#include "lcdsim/module.h"
#include "sampling_doubt.h"

namespace lcdsim {

/// Where the parts of a module report: keeps the findings and tells the observers.
class Journal {
 public:
  explicit Journal(const SamplingDoubt& doubt) : doubt_(doubt) {}

  void observe(Observer& observer) { observers_.push_back(&observer); }

  template <typename... Parameters, typename... Arguments>
  void tell(void (Observer::*event)(Parameters...), const Arguments&... arguments) const {
    for (Observer* observer : observers_) (observer->*event)(arguments...);
  }

  /// The instant that the module is working on.
  void set_time(Picoseconds now) { now_ = now; }

  /// Leaves out an occurrence on a stray pulse.
  void add(Finding occurrence);
  /// An occurrence at the present instant, on `pulse`.
  void add(Rule rule, Cause cause, Severity severity, const std::optional<Pulse>& pulse = {});
  /// Adds `occurrence` unless its measured time is surely as long as required.
  Verdict add_if_short(Finding occurrence);

  /// Gives the findings on this pulse its hold times.
  void complete(const Pulse& pulse);
  /// Gives the findings on these pulses the byte that they carried.
  void complete(const Transaction& transaction);

  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }

  Activity activity;

 private:
  const SamplingDoubt& doubt_;
  std::vector<Observer*> observers_;
  std::vector<Finding> findings_;
  Picoseconds now_{};
};

/// An occurrence in which `measured` has to reach `required`.
[[nodiscard]] Finding measurement(Rule rule, Cause cause, const Pulse& pulse, Picoseconds time,
                                  Picoseconds measured, Picoseconds required,
                                  Picoseconds uncertainty);

}  // namespace lcdsim
