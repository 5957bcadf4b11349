#pragma once
#include "sim/capture/io/reader.h"
#include "sim/support/descriptor.h"

namespace lcdsim::capture {

/// Opens a zip archive as a sigrok session. Error, with advice, if it is another tool's.
[[nodiscard]] std::unique_ptr<Reader> open_sigrok_session(const Descriptor& file,
                                                          const std::string& name);

}  // namespace lcdsim::capture
