#pragma once
#include <memory>

#include "sim/cosim/ghdl/ghdl.h"
#include "sim/design/sources/source_set.h"
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

[[nodiscard]] bool is_vhdl_file(const std::filesystem::path& file);

/// lcdsim's copy of a design's VHDL files, changed so that GHDL reads them as an FPGA tool does.
class AdaptedSources {
 public:
  explicit AdaptedSources(const SourceSet& sources);

  /// A GHDL that has the files as they now stand.
  [[nodiscard]] std::unique_ptr<Ghdl> open_ghdl() const;

  /// GHDL's `refusal` of a name, with the packages that may have held it.
  [[nodiscard]] std::string explained(const std::string& refusal) const;

  Outline outline;
  ProjectFacts project;
  std::vector<SetupNote> notes;  ///< What was changed.

 private:
  std::filesystem::path data_folder_;
  std::map<std::string, Place> missing_packages_;
  bool opens_files_ = false;
};

}  // namespace lcdsim::vhdl
