#pragma once
#include <filesystem>
#include <string>
#include <vector>

#include "sim/judge/run_result.h"

namespace lcdsim {

struct CaptionedScreen {
  const Screen& screen;
  std::string caption;
};

/// The screens that a report shows besides the final one.
[[nodiscard]] std::vector<CaptionedScreen> other_screens(const RunResult& run);

// Whole lines, which a command prints about its own work.
[[nodiscard]] std::string listing_heading(const RunResult& run);
[[nodiscard]] std::string viewing_line(const RunResult& run);
[[nodiscard]] std::string scenario_written_line(const std::filesystem::path& scenario);

}  // namespace lcdsim
