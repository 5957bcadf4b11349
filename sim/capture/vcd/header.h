#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/vcd/tokens.h"

namespace lcdsim::capture {

struct VcdHeader {
  FileFacts facts;                  ///< A signal's id is the key of its code.
  std::vector<std::uint64_t> keys;  ///< Of every code, sorted.
};

/// Reads up to the end of the definitions.
[[nodiscard]] VcdHeader read_vcd_header(VcdTokens& tokens, const std::vector<PinChoice>& choices);

}  // namespace lcdsim::capture
