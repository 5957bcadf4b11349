#pragma once
#include <filesystem>
#include <string>
#include <string_view>

namespace lcdsim {

/// A vendor's memory image (.mif, Intel .hex or .coe, by the extension of `source`) in the form
/// that $readmemh takes. `width` is the memory's, in bits; zero if it is not known.
[[nodiscard]] std::string to_readmem(std::string_view text, const std::string& source, int width);

/// The same for a file. The result is a file in the cache.
[[nodiscard]] std::filesystem::path readmem_file(const std::filesystem::path& image, int width);

}  // namespace lcdsim
