#include "sim/cosim/ghdl/ghdl_process.h"

#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>

namespace lcdsim::vhdl {

GhdlProcess::GhdlProcess(const Ghdl& ghdl, const std::vector<std::filesystem::path>& board,
                         const std::vector<ClockInput>& clocks, const std::filesystem::path& dump)
    : ghdl_(ghdl), dumping_(!dump.empty()) {
  const int memory = memfd_create("lcdsim-exchange", MFD_CLOEXEC);
  const Cleanup close_memory([memory] { close(memory); });
  if (memory < 0 || ftruncate(memory, sizeof(Exchange)) != 0) cannot_simulate();
  void* mapped = mmap(nullptr, sizeof(Exchange), PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
  if (mapped == MAP_FAILED) cannot_simulate();
  exchange_.reset(new (mapped) Exchange, [](Exchange* shared) { munmap(shared, sizeof *shared); });
  for (std::size_t index = 0; index < clocks.size(); ++index) {
    exchange_->clocks.at(index) = clocks[index].frequency;
  }

  Invocation command = ghdl.command(board, {"lcdsim_board"});
  if (dumping_) command.arguments.push_back("--vcd=" + dump.string());
  std::vector<ChildProcess::Redirect> redirects{{1, output_.writer()}, {2, output_.writer()}};
  std::string descriptors;
  for (const int kept : {memory, to_ghdl_.reader(), from_ghdl_.writer()}) {
    redirects.push_back({kept, kept});
    descriptors += fmt::format("{} ", kept);
  }
  command.environment.push_back(fmt::format("{}={}", kLinkVariable, descriptors));
  child_.emplace(command, redirects);
  from_ghdl_.close_writer();
  output_.close_writer();
}

GhdlProcess::~GhdlProcess() {
  if (!dumping_ || !child_) return;
  to_ghdl_.close_writer();
  while (read_output()) continue;
}

void GhdlProcess::await_start() {
  await_turn(nullptr);  // Elaboration may be slow, but it is known to end.
  watch_.emplace(child_.value().id());
}

void GhdlProcess::run(std::int64_t femtoseconds) {
  exchange_->run_for = femtoseconds;
  const char byte = 0;
  if (write(to_ghdl_.writer(), &byte, 1) != 1) cannot_simulate();
  await_turn(&watch_.value());
}

void GhdlProcess::await_turn(HangWatch* watch) {
  std::array<pollfd, 2> open{{{from_ghdl_.reader(), POLLIN, 0}, {output_.reader(), POLLIN, 0}}};
  while (true) {
    const bool idle = poll(open.data(), open.size(), HangWatch::kPollMilliseconds) == 0;
    if (open[1].revents != 0 && !read_output()) open[1].fd = -1;
    if (char byte = 0; open[0].revents != 0) {
      if (read(from_ghdl_.reader(), &byte, 1) == 1) return;
      while (read_output()) continue;
      halt(ghdl_.read_halt(tail_));
    }
    const Picoseconds now{exchange_->femtoseconds / kStepsInInstant};
    if (watch != nullptr && watch->stands_still(now, idle))
      halt({DesignHalt::Kind::Hang, {}, "", ""});
  }
}

bool GhdlProcess::read_output() {
  constexpr std::size_t kKept = 16384;
  std::string bytes(kKept, '\0');
  const ssize_t size = read(output_.reader(), bytes.data(), bytes.size());
  if (size <= 0) return size < 0 && errno == EINTR;
  bytes.resize(size);
  if (show_output_) std::fputs(ghdl_.with_real_paths(bytes).c_str(), stderr);
  tail_ += bytes;
  tail_.erase(0, tail_.size() - std::min(tail_.size(), kKept));
  return true;
}

void GhdlProcess::halt(DesignHalt why) {
  child_.reset();
  why.time = Picoseconds{exchange_->femtoseconds / kStepsInInstant};
  throw DesignHalt(std::move(why));
}

}  // namespace lcdsim::vhdl
