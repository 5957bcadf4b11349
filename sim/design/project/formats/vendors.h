#pragma once
#include "sim/design/project/formats/project.h"

namespace lcdsim {

// Each fills in `project` from its `file`.
void read_quartus_project(Project& project, FileFinder& finder);
void read_vivado_project(Project& project, FileFinder& finder);
void read_ise_project(Project& project, FileFinder& finder);
void read_gowin_project(Project& project, FileFinder& finder);
void read_diamond_project(Project& project, FileFinder& finder);

}  // namespace lcdsim
