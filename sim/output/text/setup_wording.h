#pragma once
#include <string>
#include <vector>

#include "sim/support/setup_note.h"

namespace lcdsim {

/// One line of a report's heading, such as {"pins", "e=LCD_EN ..."}. The text is printable.
struct SetupLine {
  std::string topic;
  std::string text;
};

/// Neighbouring notes on one topic may share a line.
[[nodiscard]] std::vector<SetupLine> describe_setup(const std::vector<SetupNote>& notes);

}  // namespace lcdsim
