#include "sim/support/progress.h"

#include <unistd.h>

#include <cstdio>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// Often enough that a CI job is not taken for dead.
constexpr std::chrono::seconds kPaceInLog{30};

}  // namespace

Progress::Progress(std::string task)
    : task_(std::move(task)), on_terminal_(isatty(STDERR_FILENO) != 0) {
  next_ = std::chrono::steady_clock::now() + (on_terminal_ ? std::chrono::seconds{1} : kPaceInLog);
}

Progress::~Progress() {
  if (shown_) std::fputs("\r\033[K", stderr);
}

bool Progress::due() const {
  return std::chrono::steady_clock::now() >= next_;
}

void Progress::show(const std::string& state) {
  if (!due()) return;
  if (!on_terminal_) {
    next_ = std::chrono::steady_clock::now() + kPaceInLog;
    std::fputs((printable(task_ + ": " + state) + "\n").c_str(), stderr);
    return;
  }
  next_ = std::chrono::steady_clock::now() + std::chrono::milliseconds{100};
  shown_ = true;
  std::fputs(("\r\033[K" + printable(task_ + ": " + state)).c_str(), stderr);
}

}  // namespace lcdsim
