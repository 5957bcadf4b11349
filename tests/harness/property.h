#pragma once
#include <rapidcheck.h>

#include <cstdlib>

namespace lcdsim::test {

/// A generated number, both ends included. Unlike a bare `inRange`, it spans them from the start.
[[nodiscard]] inline int between(int lowest, int highest) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(lowest, highest + 1));
}

/// Tries `property` on generated cases: the same ones every time, unless RC_PARAMS says otherwise.
template <typename Property>
[[nodiscard]] bool holds(const Property& property) {
  setenv("RC_PARAMS", "seed=44780 max_success=200", 0);
  return rc::check(property);
}

}  // namespace lcdsim::test
