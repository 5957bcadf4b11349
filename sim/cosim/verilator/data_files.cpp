#include "sim/cosim/verilator/data_files.h"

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

}  // namespace lcdsim
