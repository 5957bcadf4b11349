#include <unistd.h>

#include <utility>

#include "sim/cli/commands/commands.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/output/text/module_text.h"

namespace lcdsim {
namespace {

class ModulesCommand : public Command {
 public:
  [[nodiscard]] std::string name() const override { return "modules"; }
  [[nodiscard]] std::string summary() const override {
    return "List the module profiles, or show one's limits, connector and traps";
  }
  [[nodiscard]] Flags flags() override {
    return {{"module", "NAME", "A name, a profile's FILE.toml, or all", &module_}};
  }

  ExitStatus run() override {
    const Style style = Style::for_descriptor(STDOUT_FILENO);
    if (module_) {
      std::string gap;
      for (const ModuleProfile& profile : find_profiles(*module_, {})) {
        print(std::exchange(gap, "\n") + module_sheet(profile, style));
      }
      return ExitStatus::Pass;
    }
    std::vector<ModuleProfile> profiles;
    for (const std::string& known : built_in_names()) profiles.push_back(find_profile(known));
    print(module_table(profiles, style));
    return ExitStatus::Pass;
  }

 private:
  std::optional<std::string> module_;
};

}  // namespace

std::unique_ptr<Command> make_modules_command() {
  return std::make_unique<ModulesCommand>();
}

}  // namespace lcdsim
