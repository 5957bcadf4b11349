#pragma once
#include "sim/cosim/kernel/net_log.h"

namespace lcdsim::trace {

using netlist::Bits;
using netlist::NetId;

/// A log keeps the times within a Progression only to a picosecond or two.
inline constexpr Picoseconds kBlur{4};

/// The steps of one that a counter had made by some time, since it was last given a value.
struct Count {
  bool up = true;
  std::uint64_t steps = 0;
  std::uint64_t start = 0;
  Picoseconds since{};  ///< When it got `start`, or else when the log begins.
  bool loaded = false;  ///< Which of those.
  Picoseconds last{};
  Picoseconds previous{};  ///< The change before the last.
};

/// Answers questions about a NetLog. Times are those after all changes of their instant.
class History {
 public:
  History(const Netlist& netlist, NetLog log) : netlist_(netlist), log_(std::move(log)) {}

  /// Unset if the net was not logged.
  [[nodiscard]] std::optional<Bits> value(NetId net, Picoseconds time) const;
  /// Unset if there was none since the log began.
  [[nodiscard]] std::optional<Picoseconds> last_change(NetId net, Picoseconds time) const;
  /// Unset unless the last change was by one.
  [[nodiscard]] std::optional<Count> count(NetId net, Picoseconds time) const;

 private:
  const Netlist& netlist_;
  NetLog log_;
};

}  // namespace lcdsim::trace
