#pragma once
#include <optional>

#include "sim/judge/diagnosis/recovery.h"
#include "sim/judge/diagnosis/replay.h"

namespace lcdsim {

// Each of these looks for one kind of cause, and says nothing unless the evidence is clear.

/// One finding for each kind of noise, and the screen without any of it.
struct NoiseFound {
  std::vector<Finding> findings;
  Strobes clean;
};
[[nodiscard]] std::optional<NoiseFound> find_noise(const Case& run, const Strobes& strobes);

[[nodiscard]] std::optional<Explanation> find_inverted_enable(const Case& run);
[[nodiscard]] std::optional<Explanation> find_crossed_lines(const Case& run,
                                                            const Strobes& strobes);
[[nodiscard]] std::optional<Explanation> find_stuck_line(const Case& run, const Strobes& strobes);
[[nodiscard]] std::optional<Explanation> find_nibble_slip(const Case& run, const Strobes& strobes);
/// A slip that cannot be placed, and shows only in how the host's traffic ends.
[[nodiscard]] std::optional<Explanation> find_half_byte_left(const Case& run,
                                                             const Strobes& strobes);
/// A 4-bit host that opens with whole bytes.
[[nodiscard]] std::optional<Explanation> find_opening_slip(const Case& run, const Strobes& strobes);
/// Whether some byte is garbled by RS or R/W differing between its halves.
[[nodiscard]] bool mixes_halves(const Case& run, const Strobes& strobes);

/// Writes that went out with R/W still high from a poll, among others that did not.
[[nodiscard]] std::optional<Explanation> find_writes_among_polls(const Case& run,
                                                                 const Strobes& strobes);
[[nodiscard]] std::optional<Explanation> find_low_nibble_first(const Case& run,
                                                               const Strobes& strobes);
/// A function set that selects one bus width under a host that goes on with the other.
[[nodiscard]] std::optional<Explanation> find_stray_switch(const Case& run, const Strobes& strobes);
/// DB is not driven again after a read.
[[nodiscard]] std::optional<Finding> find_released_bus(const Case& run, const Strobes& strobes);
/// Other reads and writes that the master did not mean as the module took them.
[[nodiscard]] std::optional<Finding> find_protocol_fault(const Case& run, const Strobes& strobes);

/// Text that went to CGRAM, to a line that is not driven, off its row, or to another panel's rows.
[[nodiscard]] std::vector<Finding> find_misplaced_text(const Case& run);

/// Why nothing can be seen; unset if something can.
[[nodiscard]] std::optional<Finding> explain_blank_screen(const Case& run);

/// Unset where the traffic holds no initialisation.
[[nodiscard]] std::optional<Recovery> try_warm_restarts(const Case& run, const Strobes& strobes);
[[nodiscard]] std::optional<Finding> restart_finding(const Recovery& recovery, Picoseconds time);

}  // namespace lcdsim
