#pragma once
// Catch2, version 2 or 3. Tests include this and no header of Catch2's own, and use the names of
// version 2: Catch::Contains, Catch::StartsWith, Catch::EndsWith, Catch::Matches and Approx.
#include <string>

#if LCDSIM_CATCH2_MAJOR == 2
#include <catch2/catch.hpp>
#else
#include <catch2/catch_approx.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators_all.hpp>
#include <catch2/matchers/catch_matchers_string.hpp>
#include <catch2/matchers/catch_matchers_vector.hpp>

namespace Catch {
using Matchers::EndsWith;
using Matchers::Equals;
using Matchers::Matches;
using Matchers::StartsWith;
using Matchers::UnorderedEquals;
using Matchers::VectorContains;

// NOLINTNEXTLINE(readability-identifier-naming): the name is version 2's.
inline auto Contains(const std::string& part) {
  return Matchers::ContainsSubstring(part);
}
}  // namespace Catch

using Catch::Approx;
#endif

namespace lcdsim::test {

/// Prints `reason`, and makes the program end as skipped unless a test fails.
void note_skipped(const std::string& reason);

}  // namespace lcdsim::test

/// Leaves a test case that cannot run here. CTest then shows the whole run as skipped, so a case
/// that often cannot run should stand apart: see APART in tests/CMakeLists.txt.
#define SKIP_TEST(reason) return lcdsim::test::note_skipped(reason)
