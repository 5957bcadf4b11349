#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/recording_flags.h"
#include "sim/output/outputs.h"

namespace lcdsim {
namespace {

class CheckCommand : public Command {
 public:
  [[nodiscard]] std::string name() const override { return "check"; }
  [[nodiscard]] std::string summary() const override {
    return "Judge a waveform from a simulator, logic analyser or oscilloscope";
  }
  [[nodiscard]] Flags flags() override {
    return Flags{{"waveform", "FILE", "VCD, FST, sigrok .sr or CSV; - is standard input", &path_,
                  true}} +
           recording_.flags() + judge_.flags() + outputs_.flags();
  }

  ExitStatus run() override {
    static_cast<void>(judge_.settings(""));  // A mistyped flag should not wait for a long file.
    const std::string path = path_.value_or("");
    outputs_.vet({path});
    const Recording recording(recording_.request(path));
    const std::vector<BenchSettings> runs = settings_for(recording, judge_);
    std::vector<RunResult> results;
    for (const BenchSettings& settings : runs) {
      Bench bench(settings);
      outputs_.prepare(bench, runs.size() > 1 ? settings.profile.name : "");
      recording.play(bench);
      results.push_back(bench.finish());
    }
    return exit_status_of(outputs_.publish(results));
  }

 private:
  std::optional<std::string> path_;
  RecordingFlags recording_;
  JudgeFlags judge_;
  Outputs outputs_;
};

}  // namespace

std::unique_ptr<Command> make_check_command() {
  return std::make_unique<CheckCommand>();
}

}  // namespace lcdsim
