#pragma once
#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// As gather_sources, but the request's files may also be a vendor's project, a folder or
/// constraints. Leaves out what is no part of the design, with notes that say so.
[[nodiscard]] SourceSet gather_design(const DesignRequest& request);

/// The request, with the project's top and parameters where the user gave none.
[[nodiscard]] DesignRequest with_project(DesignRequest request, const SourceSet& sources);

[[nodiscard]] bool is_project_or_folder(const std::filesystem::path& path);

/// Whether a folder holds a project file or a source.
[[nodiscard]] bool holds_design(const std::filesystem::path& folder);

}  // namespace lcdsim
