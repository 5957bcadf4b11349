#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "lcdsim/rule.h"

namespace lcdsim {

/// Terminal colours, or none.
class Style {
 public:
  explicit Style(bool coloured = false) : coloured_(coloured) {}
  /// Coloured only on a terminal, and not under NO_COLOR.
  [[nodiscard]] static Style for_descriptor(int descriptor);

  [[nodiscard]] std::string bold(std::string_view text) const { return paint("1", text); }
  [[nodiscard]] std::string dim(std::string_view text) const { return paint("2", text); }
  [[nodiscard]] std::string as(Verdict verdict, std::string_view text) const;
  [[nodiscard]] std::string as(Severity severity, std::string_view text) const;

 private:
  [[nodiscard]] std::string paint(std::string_view code, std::string_view text) const;
  bool coloured_;
};

/// Lines up cells in columns. `alignment` has '<' or '>' for each; its last one goes on applying.
[[nodiscard]] std::string format_table(const std::vector<std::vector<std::string>>& rows,
                                       std::string_view alignment);

/// Breaks `text` at spaces to fit a terminal, with `indent` before every line.
[[nodiscard]] std::string wrap(std::string_view text, std::string_view indent);

}  // namespace lcdsim
