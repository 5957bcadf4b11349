#include "sim/embed/library/open_models.h"

#include <unistd.h>

#include <cstdio>
#include <iostream>
#include <map>
#include <mutex>

#include "sim/judge/exit_status.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

struct OpenModels {
  std::mutex mutex;
  std::map<int, std::unique_ptr<OpenModel>> by_handle;
  int last_handle = 0;
};

OpenModels& open_models() {
  static auto* const kept = new OpenModels;  // Never freed: simulators call in while exiting.
  return *kept;
}

/// VHDL has no `final`, and a testbench can forget to finish. Neither may look like a pass.
/// The main thread's own objects die first in exit(), while the statics that reports need live.
struct ExitGuard {
  pid_t process = getpid();

  // NOLINTNEXTLINE(bugprone-exception-escape): to end the program is the right answer here.
  ~ExitGuard() {
    if (gettid() != process) return;
    const std::lock_guard lock(open_models().mutex);
    int status = 0;
    for (const auto& [handle, model] : open_models().by_handle) {
      if (model->reported) continue;
      const int own = model->conclude();
      std::fputs(model->report().c_str(), stdout);
      if (status == 0) status = own;
    }
    if (status == 0) return;
    std::cout.flush();
    std::fflush(nullptr);
    _exit(status);
  }
};

}  // namespace

int OpenModel::conclude() {
  reported = true;
  try {
    if (failure.empty()) return static_cast<int>(exit_status_of(lcd.finish()));
  } catch (const std::exception& error) {
    failure = error.what();
  }
  return static_cast<int>(ExitStatus::CouldNotRun);
}

std::string OpenModel::report() const {
  return failure.empty() ? lcd.report()
                         : printable("lcdsim: error: " + name + ": " + failure + "\n");
}

int add_open_model(std::unique_ptr<OpenModel> model) {
  thread_local const ExitGuard guard;
  const std::lock_guard lock(open_models().mutex);
  open_models().by_handle.emplace(++open_models().last_handle, std::move(model));
  return open_models().last_handle;
}

OpenModel* find_open_model(int handle) {
  const std::lock_guard lock(open_models().mutex);
  const auto found = open_models().by_handle.find(handle);
  return found == open_models().by_handle.end() ? nullptr : found->second.get();
}

void remove_open_model(int handle) {
  const std::lock_guard lock(open_models().mutex);
  open_models().by_handle.erase(handle);
}

}  // namespace lcdsim
