#pragma once
#include "sim/capture/recording.h"
#include "sim/judge/judge_flags.h"

namespace lcdsim {

/// The flags that say how a recording is read.
class RecordingFlags {
 public:
  [[nodiscard]] Flags flags();
  [[nodiscard]] RecordingRequest request(const std::string& path) const;

 private:
  std::vector<std::string> pins_;
  std::optional<std::string> adapter_;
  std::optional<std::string> sample_rate_;
  std::optional<std::string> timescale_;
  std::optional<std::string> start_;
  std::optional<std::string> bus_width_;
  std::optional<std::string> first_nibble_;
  std::optional<std::string> from_;
  std::optional<std::string> to_;
};

/// Settled, for each module that the flags name, or else the recording's own or the default one.
[[nodiscard]] std::vector<BenchSettings> settings_for(const Recording& recording,
                                                      const JudgeFlags& judge);

}  // namespace lcdsim
