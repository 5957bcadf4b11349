#pragma once
#include <optional>
#include <string>
#include <string_view>

#include "sim/judge/run_result.h"

namespace lcdsim {

/// The words for a field that only diagnoses use. Unset for any other name.
[[nodiscard]] std::optional<std::string> diagnosis_field(std::string_view name,
                                                         const Finding& finding,
                                                         const RunResult& run);

}  // namespace lcdsim
