#pragma once
#include "sim/judge/fix_result.h"
#include "sim/output/text/style.h"

namespace lcdsim {

/// What became of a patch.
struct PatchFate {
  std::vector<std::string> files;
  bool written = false;
  bool outside = false;  ///< Some file is not below the current folder.
};

/// What `lcdsim fix` says beside its diff: what was cured, what remains, and what to do next.
[[nodiscard]] std::string fix_report(const FixResult& result, const PatchFate& fate,
                                     const Style& style);

}  // namespace lcdsim
