#include "sim/support/text_file.h"

#include <fmt/format.h>

#include <array>
#include <cstring>
#include <fstream>

#include "sim/support/error.h"
#include "sim/support/text.h"

namespace lcdsim {

std::string read_text_file(const std::filesystem::path& path, std::size_t limit) {
  std::ifstream file(path, std::ios::binary);
  std::string text;
  std::array<char, 1 << 14> block{};
  while (file.read(block.data(), block.size()).gcount() > 0) {
    text.append(block.data(), file.gcount());
    if (text.size() > limit) throw Error({path}, fmt::format("is longer than {} bytes", limit));
  }
  if (!file.eof()) throw Error({path}, fmt::format("cannot read: {}", std::strerror(errno)));
  return starts_with(text, "\xEF\xBB\xBF") ? text.substr(3) : text;
}

}  // namespace lcdsim
