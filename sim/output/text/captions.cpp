#include "sim/output/text/captions.h"

#include "sim/output/text/summary.h"
#include "sim/support/text.h"

namespace lcdsim {

std::vector<CaptionedScreen> other_screens(const RunResult& run) {
  std::vector<CaptionedScreen> screens;
  if (!run.intended.same_contents(run.screen)) {
    screens.push_back({run.intended, "had no write been dropped"});
  }
  if (run.last_complete) {
    screens.push_back({*run.last_complete, "last complete screen, before a Clear"});
  }
  if (run.corrected) screens.push_back({*run.corrected, "with the diagnosed fault undone"});
  return screens;
}

std::string listing_heading(const RunResult& run) {
  return "Transactions of " + run_title(run) + "\n";
}

std::string viewing_line(const RunResult& run) {
  return "Showing " + run_title(run) + ": " + checked_text(run) + "\n";
}

std::string scenario_written_line(const std::filesystem::path& scenario) {
  return "Wrote " + printable(scenario.string()) + ". Run it with: lcdsim run " +
         shell_word(scenario.string()) + "\n";
}

}  // namespace lcdsim
