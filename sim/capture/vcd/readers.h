#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/io/stream.h"

namespace lcdsim::capture {

[[nodiscard]] std::unique_ptr<Reader> open_vcd(Stream text, const std::vector<PinChoice>& choices);

/// `file` must outlive the reader.
[[nodiscard]] std::unique_ptr<Reader> open_fst(const Descriptor& file, const std::string& name,
                                               const std::vector<PinChoice>& choices);
/// The same by way of GTKWave's converter, which `open_fst` uses where there is no FST library.
[[nodiscard]] std::unique_ptr<Reader> open_fst2vcd(const Descriptor& file, const std::string& name,
                                                   const std::vector<PinChoice>& choices);

}  // namespace lcdsim::capture
