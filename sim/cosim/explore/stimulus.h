#pragma once
#include <optional>
#include <string>
#include <vector>

#include "sim/cosim/run/subject.h"

namespace lcdsim {

/// A reset, or a run of an input's bits, that exploring may move.
struct Lever {
  std::string name;
  int width = 1;           ///< 32 at most.
  std::uint64_t rest = 0;  ///< Its value when left alone.
  bool is_reset = false;

  [[nodiscard]] std::uint64_t mask() const { return (std::uint64_t{1} << width) - 1; }
};

/// `inputs` are some of the wiring's ties.
[[nodiscard]] std::vector<Lever> find_levers(const Subject& subject,
                                             const std::vector<InputLevel>& inputs);

struct Move {
  Picoseconds at{};  ///< From the end of the design's own steps.
  std::size_t lever = 0;
  std::uint64_t value = 0;
  std::optional<Picoseconds> hold;  ///< Then it springs back. Unset: it stays, like a switch.

  [[nodiscard]] Picoseconds end() const { return at + hold.value_or(Picoseconds{}); }
};

using Stimulus = std::vector<Move>;

[[nodiscard]] Picoseconds end_of(const Stimulus& stimulus);

/// The ids of the Marks that `steps_of` puts around a reset.
inline constexpr std::size_t kResetBegins = SIZE_MAX;
inline constexpr std::size_t kResetEnds = SIZE_MAX - 1;

enum class ResetMarks : std::uint8_t { Without, With };
[[nodiscard]] std::vector<Step> steps_of(const Stimulus& stimulus, const std::vector<Lever>& levers,
                                         ResetMarks marks);

}  // namespace lcdsim
