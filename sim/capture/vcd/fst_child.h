#pragma once
#include <functional>

#include "sim/capture/io/stream.h"

namespace lcdsim::capture {

/// GTKWave's code trusts its input: on a corrupt file it may exit, crash or never end. So `convert`
/// runs in a child process with limits, writes VCD to the descriptor that it is given, and returns
/// whether it could. Its failure is an Error in place of the end of the text.
[[nodiscard]] Stream convert_in_child(const Descriptor& fst, const std::string& name,
                                      const std::function<bool(int out)>& convert);

/// The whole file as VCD, from GTKWave's fst2vcd. Error if that program is missing.
[[nodiscard]] Stream run_fst2vcd(const Descriptor& fst, const std::string& name);

}  // namespace lcdsim::capture
