#include "sim/cosim/verilator/data_files.h"

#include <sys/mman.h>
#include <unistd.h>

#include "sim/cosim/kernel/child_watch.h"
#include "sim/support/cache.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;

std::optional<fs::path> find_data_file(const std::string& name,
                                       const std::vector<fs::path>& folders) {
  const fs::path path = replace_all(name, "\\", "/");
  for (const fs::path& tail : {path, path.filename()}) {
    for (const fs::path& folder : folders) {
      std::error_code ignored;
      if (fs::is_regular_file(folder / tail, ignored)) return folder / tail;
    }
  }
  return std::nullopt;
}

std::string readable_image(const fs::path& file) {
  // Verilator silently drops a last word that no line break follows, and stops at a byte-order
  // mark.
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  std::string text = read_made_file(file);
  if (starts_with(text, kByteOrderMark)) {
    text.erase(0, kByteOrderMark.size());
  } else if (ends_with(text, "\n")) {
    return file;
  }
  text += '\n';
  const int copy = memfd_create("image", MFD_CLOEXEC);
  if (write(copy, text.data(), text.size()) != static_cast<ssize_t>(text.size())) cannot_simulate();
  return "/proc/self/fd/" + std::to_string(copy);
}

}  // namespace lcdsim
