#pragma once
#include <map>

#include "sim/design/project/choice/source_pool.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// Files to be named in the report, by what is to be said of them.
class FileNotes {
 public:
  void add(Setup kind, const std::string& name);
  /// Tells why a file that the design does not need is no part of it.
  void add_unneeded(const ScannedFile& file, const Reach& reach);
  void append_to(std::vector<SetupNote>& notes) const;

 private:
  std::map<Setup, std::vector<std::string>> names_;
};

/// Drops the stubs, templates, fragments and stale copies that a shell pattern brings along.
void drop_side_files(SourceSet& sources);

}  // namespace lcdsim
