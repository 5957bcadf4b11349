#pragma once
#include "sim/cosim/fix/draft.h"
#include "sim/cosim/run/simulation_options.h"
#include "sim/cosim/trace/inspector.h"

namespace lcdsim::fix {

/// Makes every run that the user asked for, one after the other. A duration overrides the user's.
using Runner =
    std::function<std::vector<RunResult>(const SimulationOptions&, std::optional<Picoseconds>)>;

/// One occurrence of a short interval.
struct Fault {
  Finding finding;
  std::size_t accesses_before = 0;  ///< Tells it from the others, however the timing changes.
};

/// What the design put on the bus, whatever the module made of it.
class BusLog : public Observer {
 public:
  void on_pins(Picoseconds time, const Pins& pins) override;
  void on_pulse(const Pulse& pulse) override;
  void on_finding(Picoseconds time, const Finding& occurrence) override;

  /// One for each pulse, but for polls of the busy flag, whose number hangs on the timing.
  std::vector<std::uint32_t> accesses;
  std::vector<Fault> faults;
  Picoseconds last_access{};
  std::set<PinRole> moving;
  bool starts_high = false;  ///< E does.
  Picoseconds shortest_gap = std::chrono::hours{1};
  std::optional<Pulse> first_read;

 private:
  std::optional<Pins> pins_;
  std::optional<Picoseconds> last_fall_;
  std::optional<Picoseconds> last_cut_short_;
  std::map<std::pair<Rule, Picoseconds>, int> alike_;
};

struct TrialRun {
  RunResult result;
  std::shared_ptr<Inspector> inspector;
  std::shared_ptr<BusLog> log;
};

/// A draft, and how it ran.
class Trial {
 public:
  /// Error if it cannot be run.
  Trial(Draft draft, const Runner& runner, std::optional<Picoseconds> duration = std::nullopt);

  [[nodiscard]] std::vector<RunResult> results() const;

  std::shared_ptr<Copy> copy;
  std::vector<TrialRun> runs;
};

/// What the original design sends.
class Intent {
 public:
  Intent(const Trial& original, const Runner& runner);

  /// Whether a trial sends the same, no less and no more. Whichever has stopped sooner is run for
  /// longer, and then the trial gets the longer logs.
  [[nodiscard]] bool is_kept_by(Trial& trial);

 private:
  [[nodiscard]] bool catch_up(Trial& behind, const Trial& ahead) const;

  const Runner& runner_;
  Trial original_;
};

}  // namespace lcdsim::fix
