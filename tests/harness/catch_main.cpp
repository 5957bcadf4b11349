#define CATCH_CONFIG_RUNNER
#include <iostream>

#include "tests/harness/catch.h"
#include "tests/harness/program.h"

#if LCDSIM_CATCH2_MAJOR > 2
#include <catch2/catch_session.hpp>
#endif

namespace lcdsim::capture {
/// Weak, since only the test programs that read recordings link it.
[[gnu::weak]] void serve_if_fst_converter(const std::vector<std::string>& arguments);
}  // namespace lcdsim::capture

namespace {
bool something_skipped = false;
}  // namespace

void lcdsim::test::note_skipped(const std::string& reason) {
  std::cout << "Skipped: " << reason << std::endl;
  something_skipped = true;
}

// NOLINTNEXTLINE(bugprone-exception-escape): an exception should end the tests, and show itself.
int main(int count, char** arguments) {
  if (const auto serve = lcdsim::capture::serve_if_fst_converter) {
    serve({arguments + 1, arguments + count});
  }
  Catch::Session session;
#if LCDSIM_CATCH2_MAJOR == 2
  // A filter that matches no case is a failure, as it is in version 3.
  session.configData().warnings = Catch::WarnAbout::NoTests;
#endif
  // Catch2's own status may count the failures, and so could equal kSkipped.
  if (session.run(count, arguments) != 0) return 1;
  return something_skipped ? lcdsim::test::kSkipped : 0;
}
