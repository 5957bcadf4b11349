#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/run_flags.h"
#include "sim/cosim/fix/search.h"
#include "sim/output/text/fix_report.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

class FixCommand : public Command {
 public:
  [[nodiscard]] std::string name() const override { return "fix"; }
  [[nodiscard]] std::string summary() const override {
    return "Find a patch that cures a design's timing, run it, and print it as a diff";
  }

  [[nodiscard]] Flags flags() override {
    return job_.flags() + Flags{{"--write", "", "Apply the patch to the source files", &write_}};
  }

  ExitStatus run() override {
    job_.scenarios.refuse_all_but_choice();
    job_.outputs.keep_standard_output("the patch");
    const SimulationOptions given = job_.options();
    const fix::Runner runner = [&](SimulationOptions options, std::optional<Picoseconds> duration) {
      options.exploration = given.exploration;
      options.every_cycle = given.every_cycle;
      return run_all(options, Outputs(), duration);
    };
    const fix::Cure cure = find_cure(runner);
    if (job_.outputs.any()) write_reports(cure.patch);

    PatchFate fate{cure.patch.files(), write_};
    fate.outside = std::any_of(fate.files.begin(), fate.files.end(),
                               [](const std::string& file) { return starts_with(file, "../"); });
    print(cure.patch.diff());
    if (write_) cure.patch.write();
    std::cerr << fix_report(cure.result, fate, Style::for_descriptor(STDERR_FILENO));
    return cure.result.outcome == FixResult::Outcome::NotCured ? ExitStatus::Fail
                                                               : ExitStatus::Pass;
  }

 private:
  static fix::Cure find_cure(const fix::Runner& runner) {
    try {
      return fix::find_cure(runner);
    } catch (const Interrupted&) {
      throw Error("interrupted; no file was changed");
    }
  }

  [[nodiscard]] std::vector<RunResult> run_all(const SimulationOptions& options,
                                               const Outputs& outputs,
                                               std::optional<Picoseconds> duration) const {
    if (!job_.has_scenarios()) return job_.run_design(options, outputs, duration);
    return job_.scenarios.run(job_.load_scenarios(duration), options, outputs);
  }

  /// Of the patched design, whose lines are none of the user's; or else of the design as it is.
  void write_reports(const fix::Draft& patch) const {
    fix::Copy copy(patch);
    SimulationOptions options = job_.options();
    if (!patch.changes().empty()) {
      options.edit_sources = [&](SourceSet& sources) { copy.stand_in_for(sources); };
      options.on_start = [](Bench& bench, const std::shared_ptr<Inspector>& /*inspector*/) {
        bench.locate_with([](RunResult& run) {
          for (Finding& finding : run.findings) finding.source.clear();
        });
      };
    }
    job_.outputs.write(run_all(options, job_.outputs, std::nullopt));
  }

  RunFlags job_;
  bool write_ = false;
};

}  // namespace

std::unique_ptr<Command> make_fix_command() {
  return std::make_unique<FixCommand>();
}

}  // namespace lcdsim
