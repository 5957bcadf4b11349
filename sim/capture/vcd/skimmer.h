#pragma once
#include <cstdint>
#include <vector>

#include "sim/capture/vcd/tokens.h"

namespace lcdsim::capture {

/// The fast lane through a VCD body. Nearly every line of a large dump is a time, or a change of a
/// signal that is not a pin. This checks such lines as strictly as the parser does, 64 bytes at a
/// time, and passes over them. It stops at any other line.
class VcdSkimmer {
 public:
  /// `keys` are the codes to pass over, but for those in `wanted`. `ending` ends a line.
  VcdSkimmer(const std::vector<std::uint64_t>& keys, const std::vector<std::uint64_t>& wanted,
             std::string_view ending);

  /// Call it between statements. `time` is raised by each time line; a lower one is not passed.
  void skim(VcdTokens& tokens, std::uint64_t& time);

 private:
  void classify(std::string_view text);
  [[nodiscard]] std::uint64_t unknown_codes(const char* block, std::uint64_t codes) const;
  [[nodiscard]] std::size_t first_stop(std::size_t after, std::uint64_t& time) const;
  [[nodiscard]] bool take_time_line(std::size_t start, std::uint64_t& time) const;
  [[nodiscard]] std::uint64_t lines_before(std::size_t offset) const;

  // Each code with its line ending, in the one place that its hash gives. A code that lost its
  // place to another takes the slow lane.
  std::vector<std::uint64_t> table_;
  std::uint64_t multiplier_ = 0;
  int shift_ = 0;

  /// One bit for each of 64 bytes of the text in memory.
  struct Block {
    std::uint64_t line_feeds;
    std::uint64_t stops;  ///< Each line that is not an idle change has one or more.
    std::uint64_t lines_before;
  };
  std::vector<Block> blocks_;
  std::string_view text_;  ///< Up to its last line feed.
  std::uint64_t classified_at_ = ~0ULL;
};

}  // namespace lcdsim::capture
