#include "sim/support/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>

#include "sim/support/error.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kMostOutput = std::size_t{16} << 20;

std::vector<char*> to_c_array(const std::vector<std::string>& strings) {
  std::vector<char*> result;
  result.reserve(strings.size() + 1);
  for (const std::string& text : strings) result.push_back(const_cast<char*>(text.c_str()));
  result.push_back(nullptr);
  return result;
}

std::vector<std::string> merged_environment(const std::vector<std::string>& overrides) {
  std::vector<std::string> result = overrides;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view name(*entry, std::strcspn(*entry, "=") + 1);
    const auto replaces = [&](const std::string& given) { return starts_with(given, name); };
    if (std::none_of(overrides.begin(), overrides.end(), replaces)) result.emplace_back(*entry);
  }
  return result;
}

/// Returns 0 or an error number.
int spawn(pid_t& id, const Invocation& invocation,
          const std::vector<ChildProcess::Redirect>& redirects) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  for (const auto& redirect : redirects) {
    posix_spawn_file_actions_adddup2(&actions, redirect.ours, redirect.in_child);
  }
  if (!invocation.directory.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, invocation.directory.c_str());
  }
  // A group of its own lets one kill reach its children. Our signal settings are not for it.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  const std::vector<std::string> environment = merged_environment(invocation.environment);
  const int error =
      posix_spawnp(&id, invocation.arguments.at(0).c_str(), &actions, &attributes,
                   to_c_array(invocation.arguments).data(), to_c_array(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

}  // namespace

ChildProcess::ChildProcess(const Invocation& invocation, const std::vector<Redirect>& redirects)
    : cleanup_([this] {
        kill();
        if (id_ > 0) waitpid(id_, nullptr, 0);
      }) {
  Cleanup::without_interruption([&] {
    if (const int error = spawn(id_, invocation, redirects); error != 0) {
      id_ = 0;
      throw Error(
          fmt::format("cannot start {}: {}", invocation.arguments[0], std::strerror(error)));
    }
  });
}

Exit ChildProcess::wait() {
  // Left unreaped at first, so that its number is still ours while the group is killed.
  siginfo_t info{};
  while (waitid(P_PID, id_, &info, WEXITED | WNOWAIT) != 0 && errno == EINTR) continue;
  Cleanup::without_interruption([&] {
    kill();
    if (id_ > 0) waitpid(id_, nullptr, 0);
    id_ = 0;
  });
  return info.si_code == CLD_EXITED ? Exit{info.si_status, 0} : Exit{-1, info.si_status};
}

void ChildProcess::kill() const {
  if (id_ > 0) ::kill(-id_, SIGKILL);
}

ProgramOutput run_program(const Invocation& invocation, std::chrono::seconds time_limit) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw Error(fmt::format("cannot make a pipe: {}", std::strerror(errno)));
  }
  const Cleanup close_reader([&] { close(ends[0]); });
  std::optional<ChildProcess> child;
  {
    const Cleanup close_writer([&] { close(ends[1]); });
    child.emplace(invocation, std::vector<ChildProcess::Redirect>{{1, ends[1]}, {2, ends[1]}});
  }
  ProgramOutput output;
  const auto deadline = std::chrono::steady_clock::now() + time_limit;
  std::array<char, 1 << 14> block{};
  while (true) {
    const auto left = std::chrono::duration_cast<std::chrono::milliseconds>(
        deadline - std::chrono::steady_clock::now());
    pollfd waiting{ends[0], POLLIN, 0};
    if (left.count() <= 0 || poll(&waiting, 1, static_cast<int>(left.count())) == 0) {
      output.timed_out = true;
      child->kill();
      break;
    }
    const ssize_t size = read(ends[0], block.data(), block.size());
    if (size <= 0) break;
    if (output.text.size() < kMostOutput) output.text.append(block.data(), size);
  }
  output.exit = child->wait();
  return output;
}

std::optional<std::filesystem::path> find_program(const std::string& name) {
  const char* search_path = std::getenv("PATH");
  for (const std::string& folder : split(search_path == nullptr ? "" : search_path, ':')) {
    const std::filesystem::path candidate =
        contains(name, "/") ? std::filesystem::path(name) : std::filesystem::path(folder) / name;
    if (access(candidate.c_str(), X_OK) == 0 && !std::filesystem::is_directory(candidate)) {
      return std::filesystem::absolute(candidate);
    }
  }
  return std::nullopt;
}

std::filesystem::path require_program(const std::string& name, const std::string& purpose,
                                      const std::string& package) {
  if (const auto path = find_program(name)) return *path;
  throw Error(fmt::format("{} needs {}, which is not on PATH (on Debian: apt install {})", purpose,
                          name, package));
}

}  // namespace lcdsim
