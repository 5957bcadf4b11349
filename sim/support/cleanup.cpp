#include "sim/support/cleanup.h"

#include <atomic>
#include <chrono>
#include <csignal>
#include <map>
#include <mutex>
#include <thread>

namespace lcdsim {
namespace {

struct Registry {
  std::recursive_mutex mutex;
  /// Newest first: a child process must die before the folder that it writes to goes.
  std::map<std::uint64_t, std::function<void()>, std::greater<>> actions;
  std::uint64_t next_id = 0;
};

Registry& registry() {
  static auto* const kept = new Registry;  // Never freed: a signal may come during exit.
  return *kept;
}

std::atomic<int> interruptible_jobs{0};
std::atomic<bool> stop_was_asked{false};

void await_signal(sigset_t signals) {
  int number = 0;
  sigwait(&signals, &number);
  if (number == SIGINT && interruptible_jobs > 0) {
    stop_was_asked = true;
    // `timeout` and the like send one request twice: to the program, and to its group.
    const auto echo_ends = std::chrono::steady_clock::now() + std::chrono::milliseconds{300};
    while (sigwait(&signals, &number) == 0 && number == SIGINT &&
           std::chrono::steady_clock::now() < echo_ends) {
    }
  }
  registry().mutex.lock();
  for (const auto& entry : registry().actions) entry.second();
  std::signal(number, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(number);
}

}  // namespace

void clean_up_on_signals() {
  // These two become failed writes, which are reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM}) sigaddset(&signals, number);
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaddset(&signals, SIGHUP);  // Respects nohup.
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread(await_signal, signals).detach();
}

Interruptible::Interruptible() {
  ++interruptible_jobs;
}

Interruptible::~Interruptible() {
  --interruptible_jobs;
}

bool Interruptible::asked_to_stop() {
  return stop_was_asked;
}

Cleanup::Cleanup(std::function<void()> action) {
  const std::lock_guard lock(registry().mutex);
  id_ = registry().next_id++;
  registry().actions.emplace(id_, std::move(action));
}

Cleanup::~Cleanup() {
  const std::lock_guard lock(registry().mutex);
  registry().actions.extract(id_).mapped()();
}

void Cleanup::without_interruption(const std::function<void()>& step) {
  const std::lock_guard lock(registry().mutex);
  step();
}

}  // namespace lcdsim
