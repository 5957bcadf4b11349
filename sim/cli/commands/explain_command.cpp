#include <unistd.h>

#include "sim/cli/commands/commands.h"
#include "sim/judge/expectation.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/output/text/rule_text.h"

namespace lcdsim {
namespace {

class ExplainCommand : public Command {
 public:
  [[nodiscard]] std::string name() const override { return "explain"; }
  [[nodiscard]] std::string summary() const override {
    return "Say what a rule means and how to cure it";
  }
  [[nodiscard]] Flags flags() override {
    return {{"rule", "RULE", "A rule such as tPW or busy. With none, all are listed", &rule_}};
  }

  ExitStatus run() override {
    const Style style = Style::for_descriptor(STDOUT_FILENO);
    print(rule_ ? rule_explanation(parse_rule(*rule_, {}), find_profiles("all", {}), style)
                : rule_index(style));
    return ExitStatus::Pass;
  }

 private:
  std::optional<std::string> rule_;
};

}  // namespace

std::unique_ptr<Command> make_explain_command() {
  return std::make_unique<ExplainCommand>();
}

}  // namespace lcdsim
