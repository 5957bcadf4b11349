#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/io/stream.h"

namespace lcdsim::capture {

[[nodiscard]] std::unique_ptr<Reader> open_vcd(Stream text, const std::vector<PinChoice>& choices);

/// `file` must outlive the reader.
[[nodiscard]] std::unique_ptr<Reader> open_fst(const Descriptor& file, const std::string& name,
                                               const std::vector<PinChoice>& choices);

}  // namespace lcdsim::capture
