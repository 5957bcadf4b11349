#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <utility>

#include "sim/cosim/kernel/child_watch.h"
#include "sim/cosim/run/worker.h"
#include "sim/support/descriptor.h"
#include "sim/support/files.h"
#include "sim/support/pack.h"
#include "sim/support/process.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kOutputKept = 4096;

Descriptor memory_file(std::size_t size) {
  Descriptor file(memfd_create("lcdsim-run", MFD_CLOEXEC));
  if (file.number() < 0 || ftruncate(file.number(), static_cast<off_t>(size)) != 0) {
    cannot_simulate();
  }
  return file;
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

/// The parent's side of a worker's run.
class RunWatcher {
 public:
  RunWatcher(const RunPlan& plan, RunListener& listener) : plan_(plan), listener_(listener) {
    new (record_.get()) RunRecord;
    const std::string order =
        pack(WorkerOrder{plan.model->packed(), *plan.wiring, *plan.script, plan, getpid()});
    letters_.append(order);
    order_size_ = order.size();
    Invocation worker{{"/proc/self/exe", kWorkerArgument}};
    std::vector<ChildProcess::Redirect> redirects{{1, output_.writer()}, {2, output_.writer()}};
    for (const int kept : {record_file_.number(), letters_.number(), events_.writer()}) {
      redirects.push_back({kept, kept});
      worker.arguments.push_back(std::to_string(kept));
    }
    child_.emplace(worker, redirects);
    events_.close_writer();
    output_.close_writer();
  }

  RunEnd watch() {
    std::array<pollfd, 2> open{{{events_.reader(), POLLIN, 0}, {output_.reader(), POLLIN, 0}}};
    HangWatch watch(child_->id());
    bool hung = false;
    while (wanted_ && (open[0].fd >= 0 || open[1].fd >= 0)) {
      const bool idle = poll(open.data(), open.size(), HangWatch::kPollMilliseconds) == 0;
      if (open[0].revents != 0 && !read_events()) open[0].fd = -1;
      if (open[1].revents != 0 && !read_output()) open[1].fd = -1;
      listener_.on_progress(now());
      if (idle && (record_->ended || hung)) break;  // Something that it started holds the pipes.
      if (Interruptible::asked_to_stop()) child_->kill();
      if (!hung && watch.stands_still(now(), idle)) {
        hung = true;
        child_->kill();
      }
    }
    child_->kill();
    exit_ = child_->wait();
    while (wanted_ && taken_ < record_->events) take(record_->block[taken_ % RunRecord::kBlock]);
    tell_if_settled();
    if (Interruptible::asked_to_stop()) throw Interrupted{now()};
    return outcome(hung);
  }

 private:
  [[nodiscard]] Picoseconds now() const { return Picoseconds{record_->now.load()}; }

  void tell_if_settled() {
    if (taken_ == record_->settled_after) listener_.on_settled(record_->settled);
  }

  void take(const RunEvent& event) {
    tell_if_settled();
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
      const std::string how =
          exit_.signal != 0 ? strsignal(exit_.signal) : fmt::format("exit status {}", exit_.status);
      const std::string words = last_words(tail_);
      refuse_if_about_an_image(words);
      if (taken_ >= record_->settled_after) {
        end.stop = record_->settled;
        end.watch.emplace().time = now();
      }
      end.halt = {hung ? Kind::Hang : Kind::Crash, now(), "",
                  words.empty() ? how : how + ", after printing: " + words};
      // Newer Verilators find this in their run-time library, which then ends the process.
      if (contains(words, "DIDNOTCONVERGE")) {
        end.halt = {Kind::Stop, now(), "", "its logic never settles, as with a combinational loop"};
      }
    } else {
      const auto reply = unpack<WorkerReply>(read_made_file(letters_.path()).substr(order_size_));
      if (reply.error) throw Error(*reply.error);
      end = reply.end;
      if (end.halt && end.halt->detail.empty()) end.halt->detail = last_words(tail_);
    }
    return end;
  }

  const RunPlan& plan_;
  RunListener& listener_;
  Descriptor record_file_ = memory_file(sizeof(RunRecord));
  std::shared_ptr<RunRecord> record_ = map_run_record(record_file_.number());
  Descriptor letters_ = memory_file(0);  ///< The order, and then the reply.
  std::size_t order_size_ = 0;
  Pipe events_;
  Pipe output_;
  std::optional<ChildProcess> child_;
  Exit exit_;

  std::array<RunEvent, RunRecord::kBlock> block_{};
  std::size_t filled_ = 0;
  std::uint64_t taken_ = 0;
  bool wanted_ = true;
  std::string tail_;
};

}  // namespace

RunEnd play_run_guarded(const RunPlan& plan, RunListener& listener) {
  if (plan.model->runs_in_process()) return RunWatcher(plan, listener).watch();
  RunEnd end = play_run(plan, listener);
  if (Interruptible::asked_to_stop())
    throw Interrupted{end.watch ? end.watch->time : end.stop.time};
  return end;
}

}  // namespace lcdsim
