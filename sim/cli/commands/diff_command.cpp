#include <unistd.h>

#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/recording_flags.h"
#include "sim/cli/commands/viewer.h"
#include "sim/output/html/diff_page.h"
#include "sim/output/output_files.h"
#include "sim/output/text/diff_report.h"
#include "sim/output/text/junit_report.h"
#include "sim/regression/diff/comparison.h"
#include "sim/regression/diff/tolerance.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

class DiffCommand : public Command {
 public:
  [[nodiscard]] std::string name() const override { return "diff"; }
  [[nodiscard]] std::string summary() const override {
    return "Compare two waveforms: transactions, screens and timing";
  }

  [[nodiscard]] Flags flags() override {
    Flags own{
        {"golden", "FILE", "The waveform that is known to be right", &golden_, true},
        {"new", "FILE", "The waveform to compare with it", &new_, true},
        {"--tolerance", "TIME|N%", "How far an interval may differ, such as 20ns or 5%",
         &tolerance_},
        {"--transactions-only", "", "Compare the bytes and screens, and no timing",
         &transactions_only_},
        {"--golden-pin", "ROLE=SIGNAL", "As --pin, for the golden waveform alone", &golden_pins_},
        {"--new-pin", "ROLE=SIGNAL", "As --pin, for the new waveform alone", &new_pins_},
        {"--json", "FILE", "Write the report as JSON; - is standard output", &json_},
        {"--junit", "FILE", "Write the report as JUnit XML", &junit_},
        {"--html", "FILE", "Write the report as one web page", &html_},
        {"--wave", "FILE", "Write both sides to one .fst or .vcd, with a GTKWave layout", &wave_},
        {"--view", "", "Open both sides in GTKWave", &view_},
    };
    // The other flags that judge a run have no bearing on a comparison.
    for (const Flag& flag : judge_.flags()) {
      if (flag.name == "--module" || flag.name == "--fosc" || flag.name == "--strict") {
        own.push_back(flag);
      }
    }
    return own + reading_.flags();
  }

  ExitStatus run() override {
    if (golden_ == "-" && new_ == "-") throw Error("only one waveform can be standard input");
    DiffOptions options{tolerance_ ? parse_tolerance(*tolerance_, {"--tolerance"}) : Tolerance{},
                        html_.has_value(), wave_};
    options.tolerance.transactions_only = transactions_only_;
    OutputFiles files;
    claim_outputs(files);
    std::optional<TemporaryDirectory> folder;
    if (view_ && !wave_) {
      static_cast<void>(find_gtkwave());
      options.wave = folder.emplace().path() / "diff.fst";
    }

    const Recording golden(request(golden_, golden_pins_));
    const Recording fresh(request(new_, new_pins_));
    const auto settings = settings_for(golden.module() ? golden : fresh, judge_);
    if (settings.size() != 1) throw Error({"--module"}, "diff decodes with one module at a time");
    const Comparison comparison = compare_recordings(golden, fresh, settings[0], options);

    if (!files.standard_output_claimed()) {
      print(terminal_report(comparison, Style::for_descriptor(STDOUT_FILENO)));
    }
    if (json_) deliver(*json_, json_report(comparison));
    if (junit_) deliver(*junit_, junit_report({as_run(comparison)}));
    if (html_) deliver(*html_, html_report(comparison));
    if (view_ && options.wave) show_in_gtkwave(*options.wave);
    return exit_status_of(comparison.verdict);
  }

 private:
  void claim_outputs(OutputFiles& files) const {
    files.protect({golden_.value_or(""), new_.value_or("")});
    if (json_) files.claim("--json", *json_);
    if (junit_) files.claim("--junit", *junit_);
    if (html_) files.claim("--html", *html_);
    if (wave_) files.claim_wave("--wave", *wave_);
  }

  [[nodiscard]] RecordingRequest request(const std::optional<std::string>& path,
                                         const std::vector<std::string>& own_pins) const {
    RecordingRequest result = reading_.request(path.value_or(""));
    for (PinChoice& choice : parse_pin_choices(own_pins)) result.pins.push_back(std::move(choice));
    return result;
  }

  std::optional<std::string> golden_;
  std::optional<std::string> new_;
  std::optional<std::string> tolerance_;
  bool transactions_only_ = false;
  std::vector<std::string> golden_pins_;
  std::vector<std::string> new_pins_;
  std::optional<std::string> json_;
  std::optional<std::string> junit_;
  std::optional<std::string> html_;
  std::optional<std::string> wave_;
  bool view_ = false;
  RecordingFlags reading_;
  JudgeFlags judge_;
};

}  // namespace

std::unique_ptr<Command> make_diff_command() {
  return std::make_unique<DiffCommand>();
}

}  // namespace lcdsim
