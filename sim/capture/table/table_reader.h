#pragma once
#include "sim/capture/io/stream.h"
#include "sim/capture/reader.h"

namespace lcdsim::capture {

/// Reads every kind of CSV export.
[[nodiscard]] std::unique_ptr<Reader> open_table(Stream text);

}  // namespace lcdsim::capture
