#include <algorithm>

#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/recording_flags.h"
#include "sim/cli/commands/viewer.h"
#include "sim/output/output_files.h"
#include "sim/output/text/captions.h"
#include "sim/output/wave/layout.h"
#include "sim/output/wave/wave_recorder.h"

namespace lcdsim {
namespace {

bool is_given(const Flag& flag) {
  return std::visit([](const auto* target) { return *target != std::decay_t<decltype(*target)>{}; },
                    flag.target);
}

class ViewCommand : public Command {
 public:
  [[nodiscard]] std::string name() const override { return "view"; }
  [[nodiscard]] std::string summary() const override {
    return "Open a waveform in GTKWave, decoded and with a marker at each finding";
  }

  [[nodiscard]] Flags flags() override {
    return Flags{{"waveform", "FILE", "Anything that check reads; - is standard input", &input_,
                  true},
                 {"--wave", "FILE", "Keep the decoded .fst or .vcd and its layout", &wave_}} +
           reading_.flags() + judge_.flags();
  }

  ExitStatus run() override {
    const std::string input = input_.value_or("");
    const TemporaryDirectory folder;
    const std::filesystem::path wave = wave_.value_or(folder.path() / "decoded.fst");
    OutputFiles files;
    files.protect({input});
    files.claim_wave("--wave", wave);
    if (!wave_) static_cast<void>(find_gtkwave());

    const Recording recording(reading_.request(input));
    if (is_ready_to_show(input, recording)) {
      show_in_gtkwave(input);
      return ExitStatus::Pass;
    }
    const std::vector<BenchSettings> settings = settings_for(recording, judge_);
    if (settings.size() != 1) throw Error({"--module"}, "view shows one module at a time");
    Bench bench(settings[0]);
    record_wave(bench, wave);
    recording.play(bench);
    const RunResult run = bench.finish();
    print(viewing_line(run));
    show_in_gtkwave(wave);
    return ExitStatus::Pass;
  }

 private:
  /// Decoding one of our own waveforms again would lose the design's signals and what only a
  /// simulation can find. Any flag asks for just that.
  [[nodiscard]] bool is_ready_to_show(const std::string& input, const Recording& recording) {
    const Flags all = flags();
    return recording.module() && has_layout(input) &&
           std::none_of(all.begin() + 1, all.end(), is_given);
  }

  std::optional<std::string> input_;
  std::optional<std::string> wave_;
  RecordingFlags reading_;
  JudgeFlags judge_;
};

}  // namespace

std::unique_ptr<Command> make_view_command() {
  return std::make_unique<ViewCommand>();
}

}  // namespace lcdsim
