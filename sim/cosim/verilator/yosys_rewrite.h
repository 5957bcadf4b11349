#pragma once
#include <filesystem>
#include <optional>
#include <string>

#include "sim/design/verilog/top_finder.h"

namespace lcdsim {

/// The design as Yosys understands it, with its parameters set and its primitives left in place.
/// Unset if Yosys is missing or refuses too, or if `verilator_log` shows a plain mistake, which
/// Yosys would only hide.
[[nodiscard]] std::optional<std::string> rewrite_with_yosys(
    const Selection& selection, const std::vector<Assignment>& parameters,
    const std::vector<std::filesystem::path>& data_folders, const std::string& verilator_log);

}  // namespace lcdsim
