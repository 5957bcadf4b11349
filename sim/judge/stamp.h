#pragma once
#include <optional>
#include <string>
#include <string_view>

#include "lcdsim/module_options.h"
#include "sim/support/error.h"

namespace lcdsim {

/// The top-level scope of the pins in our own waveforms: e, e2, rs, rw and db. There is no e2 on a
/// bus without one, and only e (and e2) where nothing else was recorded.
inline constexpr const char* kPinScope = "lcd";

/// What a waveform that lcdsim wrote says about its run, so that checking it gives the same result.
/// It is one line, "lcdsim: key=value ...": a VCD's $comment, or an FST's version string.
struct Stamp {
  /// The profile's name. A user's own profile is not in the file, and has to be named again.
  std::string module;
  /// All but `origin`, `enable_only` and `second_enable_connected`, which the signals show. An
  /// unset `mid_stream` means that the run began at power-on. A file has no negative times: where
  /// `start` is negative, add it to every time in the file.
  ModuleOptions options;
};

/// At most 128 bytes, which is all that an FST header holds.
[[nodiscard]] std::string format_stamp(const Stamp& stamp);

/// Unset if `text` is no stamp. Error at `place` if it is a damaged one.
[[nodiscard]] std::optional<Stamp> parse_stamp(std::string_view text, const Place& place);

}  // namespace lcdsim
