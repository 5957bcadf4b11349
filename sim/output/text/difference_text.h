#pragma once
#include <string>
#include <string_view>

#include "sim/judge/comparison_result.h"

namespace lcdsim {

/// A single difference as a finding, for its wording.
[[nodiscard]] Finding as_finding(const Difference& difference, Rom rom);

/// "write 'A' at 0x00"
[[nodiscard]] std::string access_text(const LoggedAccess& access, Rom rom);

/// "added", "missing", "changed", "wait", or the name of a timing rule.
[[nodiscard]] std::string_view name_of(const Difference& difference);

}  // namespace lcdsim
