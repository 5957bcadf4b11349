#pragma once
#include <string>
#include <string_view>

#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// Rewrites what vendors' tools accept, but the standard does not, keeping every line in its place:
///  - An instance with no name gets one.
///  - A number with more digits than its size is cut to it.
///  - A primitive's parameters that are given as attributes, in comments or in the constraints
///    become defparams.
///  - A .mif or Intel .hex image, also in a `ram_init_file` attribute, becomes one for $readmemh.
/// `text` is preprocessed, with its lasting comments and with lcdsim's primitives.
[[nodiscard]] std::string accept_vendor_forms(std::string_view text, const SourceSet& sources);

}  // namespace lcdsim
