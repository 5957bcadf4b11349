#include "sim/support/progress.h"

#include <unistd.h>

#include <cstdio>

#include "sim/support/text.h"

namespace lcdsim {

Progress::Progress(std::string task)
    : task_(std::move(task)),
      next_(std::chrono::steady_clock::now() + std::chrono::seconds{1}),
      on_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (shown_) std::fputs("\r\033[K", stderr);
}

bool Progress::due() const {
  return on_terminal_ && std::chrono::steady_clock::now() >= next_;
}

void Progress::show(const std::string& state) {
  if (!due()) return;
  next_ = std::chrono::steady_clock::now() + std::chrono::milliseconds{100};
  shown_ = true;
  std::fputs(("\r\033[K" + printable(task_ + ": " + state)).c_str(), stderr);
}

}  // namespace lcdsim
