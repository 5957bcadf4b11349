#pragma once
#include <set>
#include <string>

#include "sim/cosim/verilator/toolchain.h"
#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// All sources as one text, with includes and macros expanded, and the primitives at the end.
struct Preprocessed {
  std::string text;
  std::set<std::string> libraries;  ///< As the text names them.
};

[[nodiscard]] Preprocessed preprocess(const Toolchain& tools, const SourceSet& sources);

}  // namespace lcdsim
