#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/recording_request.h"
#include "sim/capture/timeline.h"
#include "sim/support/setup_note.h"

namespace lcdsim::capture {

struct TimeBase {
  Picoseconds sample_period{};  ///< Zero where times are exact.
  std::vector<SetupNote> notes;
};

/// Scales `timeline` by what the file and the user say. Error if only the user could know.
TimeBase settle_time_base(const FileFacts& facts, const RecordingRequest& request,
                          Timeline& timeline);

/// The request for a rate, for a file whose tick is not known.
[[nodiscard]] std::string ask_for_rate(const FileFacts& facts, const std::string& reason);

}  // namespace lcdsim::capture
