#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <utility>

#include "sim/cosim/kernel/child_watch.h"
#include "sim/cosim/run/forked_run.h"
#include "sim/support/cleanup.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kOutputKept = 4096;

std::shared_ptr<RunRecord> map_shared_record() {
  void* const memory =
      mmap(nullptr, sizeof(RunRecord), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) cannot_simulate();
  return {new (memory) RunRecord, [](RunRecord* record) { munmap(record, sizeof(RunRecord)); }};
}

/// The design's last line of output, without the simulator's closing remarks.
std::string last_words(const std::string& output) {
  std::string last;
  for (const std::string& line : split(output, '\n')) {
    if (!trim(line).empty() && !starts_with(line, "Aborting")) last = trim(line);
  }
  return last;
}

/// Verilator aborts on a faulty memory image, saying "%Error: FILE:LINE: $readmem ...".
void refuse_if_about_an_image(const std::string& words) {
  constexpr std::string_view kOpening = "%Error: ";
  const std::size_t cause = words.find(": $readmem");
  if (!starts_with(words, kOpening) || cause == std::string::npos) return;
  const std::string file =
      words.substr(kOpening.size(), words.rfind(':', cause - 1) - kOpening.size());
  throw Error({starts_with(file, "/proc/") ? "a memory image" : file}, words.substr(cause + 2));
}

/// The parent's side of a forked run.
class RunWatcher {
 public:
  RunWatcher(const RunPlan& plan, RunListener& listener)
      : plan_(plan), listener_(listener), reaper_([this] { end_child(); }) {
    const pid_t parent = getpid();
    Cleanup::without_interruption([&] {
      child_ = fork();
      if (child_ == 0) run_in_fork(plan, *record_, {events_.writer(), output_.writer()}, parent);
      if (child_ < 0) cannot_simulate();
      setpgid(child_, child_);
    });
    events_.close_writer();
    output_.close_writer();
  }

  RunEnd watch() {
    std::array<pollfd, 2> open{{{events_.reader(), POLLIN, 0}, {output_.reader(), POLLIN, 0}}};
    HangWatch watch(child_);
    bool hung = false;
    while (wanted_ && (open[0].fd >= 0 || open[1].fd >= 0)) {
      const bool idle = poll(open.data(), open.size(), HangWatch::kPollMilliseconds) == 0;
      if (open[0].revents != 0 && !read_events()) open[0].fd = -1;
      if (open[1].revents != 0 && !read_output()) open[1].fd = -1;
      listener_.on_progress(now());
      if (idle && (record_->ended || hung)) break;  // Something that it started holds the pipes.
      if (!hung && watch.stands_still(now(), idle)) {
        hung = true;
        kill(-child_, SIGKILL);
      }
    }
    Cleanup::without_interruption([&] { end_child(); });
    while (wanted_ && taken_ < record_->events) take(record_->block[taken_ % RunRecord::kBlock]);
    return outcome(hung);
  }

 private:
  [[nodiscard]] Picoseconds now() const { return Picoseconds{record_->now.load()}; }

  void end_child() {
    if (child_ <= 0) return;
    kill(-child_, SIGKILL);
    waitpid(std::exchange(child_, 0), &status_, 0);
  }

  void take(const RunEvent& event) {
    ++taken_;
    wanted_ = listener_.on_event(event);
  }

  bool read_events() {
    char* const bytes = reinterpret_cast<char*>(block_.data());
    const ssize_t size = read(events_.reader(), bytes + filled_, sizeof block_ - filled_);
    if (size <= 0) return size < 0 && errno == EINTR;
    filled_ = (filled_ + size) % sizeof block_;
    for (std::size_t index = 0; filled_ == 0 && wanted_ && index < block_.size(); ++index) {
      take(block_[index]);
    }
    return true;
  }

  bool read_output() {
    std::array<char, kOutputKept> bytes{};
    const ssize_t size = read(output_.reader(), bytes.data(), bytes.size());
    if (size <= 0) return size < 0 && errno == EINTR;
    if (plan_.show_output) std::fwrite(bytes.data(), 1, size, stderr);
    tail_.append(bytes.data(), size);
    tail_.erase(0, tail_.size() - std::min(tail_.size(), kOutputKept));
    return true;
  }

  [[nodiscard]] RunEnd outcome(bool hung) const {
    using Kind = DesignHalt::Kind;
    RunEnd end;
    end.stop.time = now();
    if (!wanted_) {
      end.stop.reason = StopReason::Abandoned;
    } else if (!record_->ended) {
      const std::string how = WIFSIGNALED(status_)
                                  ? strsignal(WTERMSIG(status_))
                                  : fmt::format("exit status {}", WEXITSTATUS(status_));
      const std::string words = last_words(tail_);
      refuse_if_about_an_image(words);
      end.halt = {hung ? Kind::Hang : Kind::Crash, now(), "",
                  words.empty() ? how : how + ", after printing: " + words};
    } else if (record_->error[0] != '\0') {
      throw Error(record_->error.data());
    } else {
      end.stop = record_->stop;
      if (const auto kind = record_->halt) {
        const std::string detail = record_->detail.data();
        end.halt = {*kind, end.stop.time, record_->place.data(),
                    detail.empty() ? last_words(tail_) : detail};
      }
    }
    return end;
  }

  const RunPlan& plan_;
  RunListener& listener_;
  std::shared_ptr<RunRecord> record_ = map_shared_record();
  Pipe events_;
  Pipe output_;
  pid_t child_ = 0;
  int status_ = 0;
  Cleanup reaper_;

  std::array<RunEvent, RunRecord::kBlock> block_{};
  std::size_t filled_ = 0;
  std::uint64_t taken_ = 0;
  bool wanted_ = true;
  std::string tail_;
};

}  // namespace

RunEnd play_run_guarded(const RunPlan& plan, RunListener& listener) {
  if (!plan.model->runs_in_process()) return play_run(plan, listener);
  // A fork would wait for ever on a font that another thread was just then loading.
  if (plan.answers) static_cast<void>(Module(plan.answers->settings->profile).screen());
  return RunWatcher(plan, listener).watch();
}

}  // namespace lcdsim
