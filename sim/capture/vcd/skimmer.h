#pragma once
#include <cstdint>
#include <vector>

#include "sim/capture/vcd/tokens.h"

namespace lcdsim::capture {

/// The fast lane through a VCD body. Nearly every line of a large dump is a time, or a change of a
/// signal that is not a pin. This checks such lines as strictly as the parser does and passes
/// over them, with no branch that depends on a value's kind or length. It stops at any other line.
class VcdSkimmer {
 public:
  /// `keys` are the codes to pass over. Those in `wanted` are left out.
  VcdSkimmer(const std::vector<std::uint64_t>& keys, const std::vector<std::uint64_t>& wanted);

  /// Call it between statements. `time` is raised by each time line; a lower one is not passed.
  void skim(VcdTokens& tokens, std::uint64_t& time);

 private:
  void classify(std::string_view text);
  [[nodiscard]] std::size_t digits_from(std::size_t offset) const;
  [[nodiscard]] bool is_idle_change(std::size_t start, std::size_t end) const;

  // A table with one place for each hash. A code that lost its place takes the slow lane.
  std::vector<std::uint64_t> table_;
  std::uint64_t multiplier_ = 0;
  int shift_ = 0;

  // One bit for each byte of the text in memory.
  std::vector<std::uint64_t> line_feeds_;
  std::vector<std::uint64_t> digits_;  ///< 0, 1, x and z.
  const char* text_ = nullptr;
  std::uint64_t classified_at_ = ~0ULL;
};

}  // namespace lcdsim::capture
