#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/vcd/listener.h"
#include "sim/capture/vcd/tokens.h"

namespace lcdsim::capture {

struct VcdHeader {
  FileFacts facts;                  ///< A signal's id is the key of its code.
  std::vector<std::uint64_t> keys;  ///< Of every code, sorted.
};

/// Reads up to the end of the definitions. A `listener` gets the signals, in place of the facts.
[[nodiscard]] VcdHeader read_vcd_header(VcdTokens& tokens, const std::vector<PinChoice>& choices,
                                        VcdListener* listener = nullptr);

}  // namespace lcdsim::capture
