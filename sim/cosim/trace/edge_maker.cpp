#include "sim/cosim/trace/edge_maker.h"

#include <algorithm>

namespace lcdsim::trace {
namespace {

/// In `q <= d`, with at most a reset beside it, the logic for `d` is what decides.
Leg deciding_leg(const Equations& equations, const std::vector<Leg>& legs) {
  std::size_t index = 0;
  for (std::size_t next = 1; next < legs.size(); ++next) {
    if (legs[next - 1].decisions.size() > (next == 1 ? 1U : 0U)) break;
    if (equations.clocked_by(legs[next].net) != nullptr) break;
    if (!legs[next].decisions.empty() || next + 1 == legs.size()) index = next;
  }
  return legs[index].assigned.line > 0 ? legs[index] : legs[0];
}

/// What a register was given at `time`. Unset if its gates, just before, do not give that value, as
/// when it reads a net that changed in the same instant.
std::optional<Path> path_into(Equations& equations, const History& history, NetId net, int bit,
                              Picoseconds time) {
  Instant before(equations, history, time - kBlur);
  const Value& next = equations.of(net);
  const char given = before.bits(next)[bit];
  const std::optional<Bits> got = history.value(net, time);
  if (!got || (given != (*got)[bit] && given != 'z')) return std::nullopt;
  Path path = before.path(next, bit);
  path.legs[0].net = net;
  path.legs[0].bit = bit;
  return path;
}

}  // namespace

std::optional<Leg> edge_maker(Equations& equations, const History& history, const Value& pin,
                              Picoseconds time) {
  Instant before(equations, history, time - kBlur);
  Instant after(equations, history, time);
  const auto changed = [&](const Value& value, int bit) {
    const char old = before.bits(value)[bit];
    const char now = after.bits(value)[bit];
    return old != now && old != 'x' && now != 'x';
  };
  if (!changed(pin, 0)) return std::nullopt;
  const Netlist& netlist = equations.netlist();
  const Path path = after.path(pin);
  const std::vector<Leg>& legs = path.legs;
  std::size_t last = 0;
  while (last + 1 < legs.size() && netlist.nets[legs[last + 1].net].words == 0 &&
         changed(netlist.whole(legs[last + 1].net), legs[last + 1].bit)) {
    ++last;
  }
  const bool registered = last + 1 == legs.size() && path.end->op == netlist::Op::Net &&
                          equations.clocked_by(path.end->net) != nullptr &&
                          changed(path.end, path.bit);
  if (!registered) {
    while (last > 0 && legs[last].assigned.line == 0) --last;
    return last > 0 ? std::optional(legs[last]) : std::nullopt;
  }
  std::optional<Path> into = path_into(equations, history, path.end->net, path.bit, time);
  if (!into || last == 0) return std::nullopt;
  into->legs[0].net = legs[last].net;  // The register itself may have no name.
  return deciding_leg(equations, into->legs);
}

}  // namespace lcdsim::trace
