#include "sim/regression/diff/alignment.h"

#include "tests/harness/catch.h"
#include "tests/harness/property.h"

namespace lcdsim::test {
namespace {

AlignmentKeys keys_of(std::string_view text) {
  return {text.begin(), text.end()};
}

/// The golden keys with each hunk replaced.
AlignmentKeys patched(const AlignmentKeys& golden, const AlignmentKeys& fresh,
                      const std::vector<Hunk>& hunks) {
  AlignmentKeys result;
  std::size_t next = 0;
  for (const Hunk& hunk : hunks) {
    for (; next < hunk.golden_first; ++next) result.push_back(golden.at(next));
    for (std::size_t n = 0; n < hunk.new_count; ++n) result.push_back(fresh.at(hunk.new_first + n));
    next += hunk.golden_count;
  }
  for (; next < golden.size(); ++next) result.push_back(golden[next]);
  return result;
}

/// By the textbook's table.
std::size_t longest_common(const AlignmentKeys& a, const AlignmentKeys& b) {
  std::vector<std::size_t> row(b.size() + 1);
  for (const auto key : a) {
    const std::vector<std::size_t> above = row;
    for (std::size_t j = 0; j < b.size(); ++j) {
      row[j + 1] = key == b[j] ? above[j] + 1 : std::max(row[j], above[j + 1]);
    }
  }
  return row.back();
}

TEST_CASE("Hunks turn one sequence into the other, and leave the most keys paired") {
  CHECK(holds([] {
    const auto sequence =
        rc::gen::container<AlignmentKeys>(rc::gen::element<std::uint16_t>(1, 2, 3));
    const AlignmentKeys golden = *sequence;
    const AlignmentKeys fresh = *sequence;
    const std::vector<Hunk> hunks = align(golden, fresh);
    RC_ASSERT(patched(golden, fresh, hunks) == fresh);
    std::size_t paired = golden.size();
    for (const Hunk& hunk : hunks) paired -= hunk.golden_count;
    RC_ASSERT(paired == longest_common(golden, fresh));
  }));
}

TEST_CASE("A changed key in a run of equal ones is one hunk") {
  CHECK(align(keys_of("a      b      c"), keys_of("ax     b     yc")).size() == 2);
  CHECK(align(keys_of("a   b   c"), keys_of("A  xb   C")).size() == 3);
  CHECK(align(keys_of("abcdefg"), keys_of("aXYZefg")).size() == 1);
  CHECK(align(keys_of("same"), keys_of("same")).empty());
}

TEST_CASE("Sequences with too many edits to search still differ to the end") {
  AlignmentKeys golden(4 * kMostEdits, 1);
  AlignmentKeys fresh = golden;
  for (std::size_t index = 0; index < golden.size(); index += 2) {
    golden[index] = 2;
    fresh[index] = 3;
  }
  const std::vector<Hunk> hunks = align(golden, fresh);
  CHECK(patched(golden, fresh, hunks) == fresh);
  // Each changed key is a removal and an insertion, and the rest is one more hunk.
  CHECK(hunks.size() == kMostEdits / 2 + 1);
}

}  // namespace
}  // namespace lcdsim::test
