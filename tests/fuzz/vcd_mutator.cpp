#include "tests/fuzz/vcd_mutator.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <random>
#include <vector>

namespace lcdsim::test {
namespace {

constexpr std::string_view kTimeLine = "\n#";

struct Instant {
  std::uint64_t gap;  ///< Since the one before.
  std::string changes;
};

std::vector<Instant> instants_in(std::string_view body) {
  std::vector<Instant> instants;
  for (std::uint64_t before = 0; !body.empty();) {
    body.remove_prefix(kTimeLine.size());
    const std::string_view part = body.substr(0, body.find(kTimeLine));
    std::uint64_t time = before;
    const char* changes = std::from_chars(part.data(), part.data() + part.size(), time).ptr;
    instants.push_back({time > before ? time - before : 0, {changes, part.data() + part.size()}});
    before = time;
    body.remove_prefix(part.size());
  }
  return instants;
}

void alter(std::vector<Instant>& instants, std::minstd_rand& random) {
  const auto below = [&](std::size_t count) {
    return static_cast<std::ptrdiff_t>(random() % count);
  };
  const auto first = instants.begin() + below(instants.size());
  const auto last = first + 1 + below(std::min<std::size_t>(instants.end() - first, 12));
  switch (below(5)) {
    case 0: instants.erase(first, last); break;
    case 1: {
      const std::vector<Instant> run(first, last);
      instants.insert(instants.begin() + below(instants.size()), run.begin(), run.end());
      break;
    }
    case 2: first->gap = first->gap * below(9) / 4; break;
    case 3: first->gap = (std::uint64_t{random()} << 31 | random()) >> below(62); break;
    default:
      for (char& digit : first->changes) {
        const bool level = digit == '0' || digit == '1' || digit == 'x' || digit == 'z';
        if (level && below(3) == 0) digit = "01010101xz"[below(10)];
      }
  }
}

}  // namespace

std::optional<std::string> with_other_traffic(std::string_view text, unsigned seed) {
  const std::size_t body = text.find(kTimeLine, text.find("$enddefinitions"));
  if (body == std::string_view::npos) return std::nullopt;
  std::vector<Instant> instants = instants_in(text.substr(body));
  std::minstd_rand random(seed);
  alter(instants, random);
  std::string result(text.substr(0, body));
  std::uint64_t time = 0;
  for (const Instant& instant : instants) {
    time += instant.gap;
    result.append(kTimeLine).append(std::to_string(time)).append(instant.changes);
  }
  return result;
}

}  // namespace lcdsim::test
