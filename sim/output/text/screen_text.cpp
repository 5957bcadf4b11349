#include "sim/output/text/screen_text.h"

#include <algorithm>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::string character_line(const Screen& screen, int row, const Style& style) {
  const std::string text = replace_all(screen.text(row), to_utf8(kUnknownCharacter), "░");
  return screen.at(row, 0).on ? style.bold(text) : style.dim(text);
}

/// Two rows of dots, as half blocks.
std::string dot_line(const Screen& screen, int row, int top) {
  constexpr std::array<std::string_view, 4> kBlocks{" ", "▀", "▄", "█"};
  std::string line = " ";
  for (int column = 0; column < screen.columns; ++column) {
    const Dots dots = screen.dots(row, column);
    const int lower = top + 1 < screen.dot_rows ? dots[top + 1] : 0;
    for (int bit = kDotColumns - 1; bit >= 0; --bit) {
      line += screen.at(row, column).known
                  ? kBlocks[(dots[top] >> bit & 1) | (lower >> bit & 1) << 1]
                  : "░";
    }
    line += ' ';
  }
  return line;
}

std::vector<std::string> remarks(const Screen& screen, const std::string& caption) {
  std::vector<std::string> result;
  if (!caption.empty()) result.push_back(caption);
  if (!screen.on()) result.emplace_back("display off");
  if (std::any_of(screen.cells.begin(), screen.cells.end(),
                  [](auto& cell) { return !cell.known; })) {
    result.emplace_back("░ was never written in the recording");
  }
  return result;
}

}  // namespace

std::string framed_screen(const Screen& screen, const std::string& caption, const Style& style,
                          bool dots) {
  const int width = dots ? screen.columns * (kDotColumns + 1) + 1 : screen.columns;
  const std::string rule = replace_all(std::string(width, '-'), "-", "─");
  const std::string beside = join(remarks(screen, caption), "; ");
  std::string result = "  ┌" + rule + "┐" + (beside.empty() ? "" : " " + beside) + "\n";
  for (int row = 0; row < screen.rows; ++row) {
    if (!dots) result += "  │" + character_line(screen, row, style) + "│\n";
    if (dots && row > 0) result += "  │" + std::string(width, ' ') + "│\n";
    for (int top = 0; dots && top < screen.dot_rows; top += 2) {
      result += "  │" + dot_line(screen, row, top) + "│\n";
    }
  }
  return result + "  └" + rule + "┘\n";
}

}  // namespace lcdsim
