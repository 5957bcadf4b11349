#include "sim/judge/board.h"

#include <algorithm>

namespace lcdsim {

void Board::set_delay(PinRole role, Picoseconds delay, const Place& place) {
  if (delay > std::chrono::milliseconds{1})
    throw Error(place, "a pin's delay must be 1 ms at most");
  if (role > PinRole::Db) throw Error(place, name_of(role) + " is no wire of the board; use db");
  if (role == PinRole::Db) {
    std::fill(delays.begin() + index_of(PinRole::Db0), delays.end(), delay);
  } else {
    delays.at(index_of(role)) = delay;
  }
}

Picoseconds Board::return_delay() const {
  return *std::max_element(delays.begin() + index_of(PinRole::Db0), delays.end());
}

DelayLines::DelayLines(const Board& board, Picoseconds start)
    : delays_(board.delays), start_(start) {}

void DelayLines::push(Picoseconds time, const Pins& pins) {
  for (std::size_t index = 0; index < kPinLines; ++index) {
    const PinRole line = role_at(index);
    if (sent_ && level_of(*sent_, line) == level_of(pins, line)) continue;
    // The starting values have been there all along.
    const bool starting = !sent_ || time == start_;
    const Picoseconds arrival = starting ? time : time + delays_[index];
    const auto later = std::upper_bound(
        under_way_.begin(), under_way_.end(), arrival,
        [](Picoseconds when, const Change& change) { return when < change.arrival; });
    under_way_.insert(later, {arrival, line, level_of(pins, line)});
  }
  sent_ = pins;
}

std::optional<std::pair<Picoseconds, Pins>> DelayLines::pop(Picoseconds time) {
  const std::optional<Picoseconds> arrival = next_arrival();
  if (!arrival || *arrival > time) return std::nullopt;
  for (; next_arrival() == arrival; under_way_.pop_front()) {
    set_level(arrived_, under_way_.front().line, under_way_.front().level);
  }
  return std::pair(*arrival, arrived_);
}

std::optional<Picoseconds> DelayLines::next_arrival() const {
  if (under_way_.empty()) return std::nullopt;
  return under_way_.front().arrival;
}

}  // namespace lcdsim
