#pragma once
#include "sim/judge/run_result.h"

namespace lcdsim {

/// `watched` judged the same run as `result`, and went on after `stop`. Adds what it found there,
/// and takes over its margins. The screens stay as they are.
void add_late_findings(RunResult& result, const RunResult& watched, Picoseconds stop);

}  // namespace lcdsim
