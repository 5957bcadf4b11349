#include "sim/capture/io/trace.h"

#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

TEST_CASE("A trace longer than its memory comes back whole") {
  using namespace capture;
  constexpr std::uint32_t kChanges = 200'000;
  const auto time_of = [](std::uint32_t i) {
    return i * 1000.0L + (i % 1000 == 0 ? 0.5L : 0) - 5e4L;
  };
  const auto levels_of = [](std::uint32_t i) { return Levels{i * 2654435761U, i / 100, 0}; };
  Trace trace("file");
  for (std::uint32_t i = 0; i < kChanges; ++i) trace.put(time_of(i), levels_of(i));
  trace.finish(time_of(kChanges));
  Trace::Cursor cursor(trace);
  std::uint32_t matched = 0;
  for (std::uint32_t i = 0; const Trace::Entry* entry = cursor.next(); ++i) {
    matched += entry->time == time_of(i) && entry->levels == levels_of(i) ? 1 : 0;
  }
  CHECK(matched == kChanges);
}

}  // namespace
}  // namespace lcdsim::test
