#pragma once
#include <string_view>

#include "sim/capture/io/reader.h"

namespace lcdsim::capture {

/// The "metadata" member of a sigrok session.
struct SigrokMetadata {
  FileFacts facts;  ///< A signal's id is its bit in a sample.
  std::string capture_file;
  std::size_t unit_size = 0;  ///< Bytes in a sample.
};

[[nodiscard]] SigrokMetadata parse_sigrok_metadata(std::string_view text,
                                                   const std::string& source);

}  // namespace lcdsim::capture
