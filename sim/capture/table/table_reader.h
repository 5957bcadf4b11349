#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/io/stream.h"

namespace lcdsim::capture {

/// Reads every kind of CSV export.
[[nodiscard]] std::unique_ptr<Reader> open_table(Stream text);

}  // namespace lcdsim::capture
