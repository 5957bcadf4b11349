#pragma once
#include <string>

#include "lcdsim/finding.h"
#include "sim/output/text/style.h"

namespace lcdsim {

/// "lcd.v:12:9"
[[nodiscard]] std::string source_place(const SourceLine& line);
/// "E rises here"
[[nodiscard]] std::string source_label(const SourceLine& line);

/// A line of source in three parts, cut short if it is long. All are empty if it is not known.
struct Excerpt {
  std::string before;
  std::string marked;
  std::string after;
};
[[nodiscard]] Excerpt excerpt_of(const SourceLine& line);

/// A finding's places as a compiler gives them, each with its line and a caret.
[[nodiscard]] std::string source_text(const Finding& finding, const Style& style);

}  // namespace lcdsim
