#pragma once
#include <chrono>
#include <string>

namespace lcdsim {

/// One line on standard error for work that has lasted a second. If that is no terminal, a new line
/// twice a minute.
class Progress {
 public:
  explicit Progress(std::string task);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Whether `show` would print now. Lets callers skip making the text.
  [[nodiscard]] bool due() const;
  void show(const std::string& state);

 private:
  std::string task_;
  std::chrono::steady_clock::time_point next_;
  bool on_terminal_;
  bool shown_ = false;
};

}  // namespace lcdsim
