#pragma once
#include "tests/harness/program.h"

namespace lcdsim::test {

inline std::filesystem::path project_sample(const std::string& name = "") {
  return source_folder() / "tests/design/project/samples" / name;
}

}  // namespace lcdsim::test
