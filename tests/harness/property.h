#pragma once
#include <rapidcheck.h>

#include <cstdlib>
#include <iostream>

namespace lcdsim::test {

/// A generated number, both ends included. Unlike a bare `inRange`, it spans them from the start.
[[nodiscard]] inline int between(int lowest, int highest) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(lowest, highest + 1));
}

/// Tries `property` on generated cases: the same ones every time, unless RC_PARAMS says otherwise.
template <typename Property>
[[nodiscard]] bool holds(const Property& property, int cases = 200) {
  rc::detail::TestParams settings;
  settings.seed = 44780;
  settings.maxSuccess = cases;
  if (std::getenv("RC_PARAMS") != nullptr) settings = rc::detail::configuration().testParams;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata{}, settings);
  const bool held = result.template is<rc::detail::SuccessResult>();
  if (!held) rc::detail::printResultMessage(result, std::cerr);
  return held;
}

}  // namespace lcdsim::test
