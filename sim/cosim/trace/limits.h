#pragma once
#include <functional>

#include "sim/cosim/trace/timers.h"

namespace lcdsim::trace {

/// Follows a number back to the constant that it comes from, and adds the nets on the way.
/// `compared` says that `value` is one side of a comparison in the statement `at`.
[[nodiscard]] Limit limit_behind(Equations& equations, Instant& instant, const Value& value,
                                 Position at, bool compared, std::set<NetId>& carriers);

/// Whether `value` is a register's own, give or take a constant; and then which.
[[nodiscard]] std::optional<NetId> register_behind(Instant& instant, const Value& value,
                                                   std::set<NetId>& carriers);

/// Visits all that `root` is made from now, back to the registers, with the statement of each.
void visit_sources(Instant& instant, const Value& root, std::set<Value>& seen,
                   const std::function<void(const Value&, Position)>& visitor);

}  // namespace lcdsim::trace
