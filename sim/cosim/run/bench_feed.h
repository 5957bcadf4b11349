#pragma once
#include <deque>

#include "sim/cosim/run/read_delay_check.h"
#include "sim/cosim/run/simulation_options.h"
#include "sim/support/progress.h"

namespace lcdsim {

/// Passes a run's events to benches. The run's answers suit the first bench, so the others are let
/// go as soon as the design may be reading.
class BenchFeed : public RunListener {
 public:
  /// The benches have had the first `had` events already.
  BenchFeed(std::vector<Bench*> fed, const RunPlan& plan, const SimulationOptions& options,
            std::uint64_t had);

  bool on_event(const RunEvent& event) override;
  void on_settled(const RunStop& stop) override { settled = stop; }
  void on_progress(Picoseconds time) override;

  std::vector<Bench*> benches;  ///< They get nothing after the run has settled.
  std::deque<Bench> watchers;   ///< In a run with a watch, a twin of each, which gets everything.
  std::optional<RunStop> settled;
  std::uint64_t events_had;
  std::uint64_t events_shared = 0;  ///< What the benches that were let go have had.
  ReadRecord record;

 private:
  void pass_on(const RunEvent& event, Bench& bench) const;

  const RunPlan& plan_;
  const SimulationOptions& options_;
  std::uint64_t events_ = 0;
  Progress progress_{"Simulating"};
};

}  // namespace lcdsim
