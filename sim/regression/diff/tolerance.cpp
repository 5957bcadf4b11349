#include "sim/regression/diff/tolerance.h"

#include <charconv>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {

Tolerance parse_tolerance(std::string_view text, const Place& place) {
  const std::string_view word = trim(text);
  if (!ends_with(word, "%")) return {parse_time(word, place)};
  const std::string_view number = trim(word.substr(0, word.size() - 1));
  const char* const end = number.data() + number.size();
  double percent = -1;
  const bool whole = std::from_chars(number.data(), end, percent).ptr == end;
  if (whole && percent >= 0 && percent <= 100) return {{}, percent / 100};
  throw Error(place, quote(text) + " is not a percentage from 0% to 100%");
}

}  // namespace lcdsim
