#pragma once
#include <optional>

#include "sim/judge/diagnosis/recovery.h"
#include "sim/judge/diagnosis/replay.h"

namespace lcdsim {

// Each of these looks for one kind of cause, and says nothing unless the evidence is clear.

[[nodiscard]] std::optional<Explanation> find_crossed_lines(const Case& run,
                                                            const Strobes& strobes);
[[nodiscard]] std::optional<Explanation> find_stuck_line(const Case& run, const Strobes& strobes);
[[nodiscard]] std::optional<Explanation> find_nibble_slip(const Case& run, const Strobes& strobes);

/// Reads and writes that the master did not mean as the module took them.
[[nodiscard]] std::optional<Finding> find_protocol_fault(const Case& run, const Strobes& strobes);

/// Text that went to CGRAM, to a line that is not driven, or to another panel's rows.
[[nodiscard]] std::vector<Finding> find_misplaced_text(const Case& run);

/// Why nothing can be seen; unset if something can.
[[nodiscard]] std::optional<Finding> explain_blank_screen(const Case& run);

/// Unset where the traffic holds no initialisation.
[[nodiscard]] std::optional<Recovery> try_warm_restarts(const Case& run, const Strobes& strobes);
[[nodiscard]] std::optional<Finding> restart_finding(const Recovery& recovery, Picoseconds time);

}  // namespace lcdsim
