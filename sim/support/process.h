#pragma once
#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/support/cleanup.h"

namespace lcdsim {

/// A program and its arguments. No shell ever sees them.
struct Invocation {
  std::vector<std::string> arguments;
  std::filesystem::path directory{};       ///< Empty: ours.
  std::vector<std::string> environment{};  ///< NAME=VALUE, on top of ours.
};

struct Exit {
  int status = 0;
  int signal = 0;  ///< Non-zero if one ended the program.
  [[nodiscard]] bool ok() const { return status == 0 && signal == 0; }
};

/// A running program. It dies, with all that it started, when this object does.
class ChildProcess {
 public:
  /// The child's descriptor `in_child` is our `ours`. Standard input is empty unless given here.
  struct Redirect {
    int in_child;
    int ours;
  };

  /// Error if the program cannot be started.
  explicit ChildProcess(const Invocation& invocation, const std::vector<Redirect>& redirects = {});

  Exit wait();
  /// Does nothing once the program has been waited for.
  void kill() const;
  [[nodiscard]] pid_t id() const { return id_; }

 private:
  pid_t id_ = 0;
  Cleanup cleanup_;
};

struct ProgramOutput {
  Exit exit;
  bool timed_out = false;
  std::string text;  ///< Standard output and error together; the first 16 MiB.
};

[[nodiscard]] ProgramOutput run_program(const Invocation& invocation,
                                        std::chrono::seconds time_limit = std::chrono::minutes{10});

/// Looks on PATH.
[[nodiscard]] std::optional<std::filesystem::path> find_program(const std::string& name);

/// The same, but an Error names the program, what needs it and the Debian package that has it.
std::filesystem::path require_program(const std::string& name, const std::string& purpose,
                                      const std::string& package);

}  // namespace lcdsim
