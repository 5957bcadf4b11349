#pragma once
#include <string>
#include <vector>

#include "sim/capture/io/stream.h"

namespace lcdsim::capture {

/// GTKWave's code trusts its input: on a corrupt file it may exit, crash or never end. So it runs
/// with limits in the program that `command` starts, which opens `fst.path()` and prints VCD.
/// Its failure is an Error in place of the end of the text.
[[nodiscard]] Stream run_fst_converter(const std::vector<std::string>& command,
                                       const Descriptor& fst, const std::string& name);

/// The whole file as VCD, from GTKWave's fst2vcd. Error if that program is missing.
[[nodiscard]] Stream run_fst2vcd(const Descriptor& fst, const std::string& name);

/// A program that reads FST starts itself again as the converter, so its `main` must call this
/// first, with the arguments after its name. It returns only if this process is no such converter.
void serve_if_fst_converter(const std::vector<std::string>& arguments);

}  // namespace lcdsim::capture
