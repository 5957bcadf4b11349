#pragma once
#include <cstddef>
#include <optional>
#include <vector>

#include "sim/judge/adapters/adapter_choice.h"

namespace lcdsim {

/// What was written to a backpack's port, in order.
using PortWords = std::vector<std::uint8_t>;

/// More words than this add nothing to an inference.
inline constexpr std::size_t kWordsWeighed = 768;

struct InferredMap {
  PortMap map;
  int score = 0;         ///< Grows with each byte that is likely in LCD traffic.
  bool certain = false;  ///< It shows an initialisation and text, so later words cannot change it.
  bool initialises = false;
};

/// The pin map under which `words` read most like instructions and text. The chip's known boards,
/// and before them `favourite`, stand unless another map is clearly better. Unset if the words are
/// no LCD traffic.
[[nodiscard]] std::optional<InferredMap> infer_map(const PortWords& words, Chip chip,
                                                   const std::optional<PortMap>& favourite = {});

/// Whether to try an inference now, on traffic that is still coming and has reached `words`.
[[nodiscard]] constexpr bool worth_inferring(std::size_t words) {
  return words % (words < 160 ? 2 : 64) == 0;
}

}  // namespace lcdsim
