#pragma once
#include <filesystem>
#include <string>

namespace lcdsim {

/// A whole text file as UTF-8, without its byte-order mark. Error if it is longer than `limit`.
[[nodiscard]] std::string read_text_file(const std::filesystem::path& path, std::size_t limit);

}  // namespace lcdsim
