#pragma once
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace lcdsim {

/// The file that a $readmem names: under one of `folders`, or else by its last part alone, as paths
/// from the author's machine need.
[[nodiscard]] std::optional<std::filesystem::path> find_data_file(
    const std::string& name, const std::vector<std::filesystem::path>& folders);

/// A path from which Verilator reads all of a memory image, for as long as this process lives.
[[nodiscard]] std::string readable_image(const std::filesystem::path& file);

}  // namespace lcdsim
