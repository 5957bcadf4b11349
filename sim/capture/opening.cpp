#include "sim/capture/opening.h"

#include <algorithm>

namespace lcdsim::capture {

bool has_init_rhythm(const Pulses& writes, std::size_t first) {
  using namespace std::chrono_literals;
  if (first + 3 > writes.size()) return false;
  const auto like_first = [&](const Pulse& pulse) {
    return pulse.access == writes[first].access && pulse.db == writes[first].db;
  };
  const auto wait = [&](std::size_t after) {
    return writes[first + after + 1].rise - writes[first + after].fall;
  };
  if (!std::all_of(&writes[first], &writes[first] + 3, like_first) || wait(0) <= 1ms ||
      wait(1) <= 30us)
    return false;
  if (writes[first].access == Access::Instruction) return true;
  // RS may be stuck high, or this may be the text "000", which comes at an even pace.
  const auto is_character = [](const Pulse& pulse) { return is_data(pulse.access); };
  return upper(writes[first]) == 3 && first + 3 < writes.size() && wait(0) > 4 * wait(2) &&
         std::all_of(writes.begin(), writes.end(), is_character);
}

}  // namespace lcdsim::capture
