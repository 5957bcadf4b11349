#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/design_flags.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/output/text/captions.h"
#include "sim/regression/scenario/scenario_draft.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

class InitCommand : public Command {
 public:
  [[nodiscard]] std::string name() const override { return "init"; }
  [[nodiscard]] std::string summary() const override {
    return "Write a scenario for a design, from what is detected";
  }

  [[nodiscard]] Flags flags() override {
    const Flags own{
        {"files", "FILE", "The design's sources, project file or folder", &files_},
        {"--output", "FILE", "Where to write; - is standard output. Default: TOP.toml", &output_},
        {"--force", "", "Replace the file if it is there", &force_},
        {"--module", "NAME", "Module: a name, a profile's FILE.toml, or all", &modules_},
    };
    return own + design_.flags();
  }

  ExitStatus run() override {
    const DesignRequest request = design_.request(files_);
    if (modules_.empty()) modules_.emplace_back(kDefaultModule);
    BenchSettings settings;
    for (const std::string& name : modules_)
      settings.profile = find_profiles(name, {"--module"})[0];
    const Detection detection = detect(request, settings);
    const std::filesystem::path path =
        output_.value_or(replace_all(detection.design.top, "/", "_") + ".toml");
    const std::string text = draft_scenario(request, detection, modules_, path.parent_path());
    if (path == "-") {
      print(text);
      return ExitStatus::Pass;
    }
    if (!force_ && std::filesystem::is_regular_file(path)) {
      throw Error({path}, "is there already; give --force to replace it, or another --output");
    }
    write_file(path, text);
    print(scenario_written_line(path));
    return ExitStatus::Pass;
  }

 private:
  std::vector<std::string> files_;
  std::optional<std::string> output_;
  bool force_ = false;
  std::vector<std::string> modules_;
  DesignFlags design_;
};

}  // namespace

std::unique_ptr<Command> make_init_command() {
  return std::make_unique<InitCommand>();
}

}  // namespace lcdsim
