#pragma once
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {

/// The program ended with `status`, and printed each of `parts` on either stream.
inline void check_outcome(const Outcome& outcome, int status,
                          const std::vector<std::string>& parts) {
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == status);
  for (const std::string& part : parts) {
    CHECK_THAT(outcome.out + outcome.err, Catch::Contains(part));
  }
}

}  // namespace lcdsim::test
