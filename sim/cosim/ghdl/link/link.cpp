// GHDL's side of an Exchange: the foreign functions of lcdsim_link.vhd.
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <utility>
#include <vector>

#include "sim/cosim/ghdl/link/exchange.h"
#include "sim/cosim/kernel/clock_wave.h"

namespace {

using lcdsim::vhdl::Exchange;

struct Clock {
  lcdsim::ClockTicker ticker;
  std::int64_t last_edge = 0;
};

struct Link {
  Exchange* exchange = nullptr;
  int turn_comes = -1;
  int turn_ends = -1;
  std::vector<Clock> clocks;

  Link() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // A design that hangs is killed, and what it has reported by then must not be lost.
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    const char* descriptors = std::getenv(lcdsim::vhdl::kLinkVariable);
    int memory = -1;
    if (descriptors != nullptr)
      std::sscanf(descriptors, "%d %d %d", &memory, &turn_comes, &turn_ends);
    void* mapped = mmap(nullptr, sizeof(Exchange), PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
    if (mapped == MAP_FAILED) {
      std::perror("lcdsim: no link to the program");
      std::exit(EXIT_FAILURE);
    }
    exchange = static_cast<Exchange*>(mapped);
    for (const lcdsim::Frequency frequency : exchange->clocks) {
      if (frequency.hertz > 0)
        clocks.push_back({lcdsim::ClockTicker(lcdsim::ClockWave(frequency))});
    }
  }
};

Link& the_link() {
  static Link kept;
  return kept;
}

}  // namespace

extern "C" {

std::int64_t lcdsim_yield(std::int64_t now) {
  Link& link = the_link();
  link.exchange->femtoseconds = now;
  std::fflush(stdout);
  char byte = 0;
  // A closed pipe is the end of the run, and exit() completes a dump.
  if (write(link.turn_ends, &byte, 1) != 1 || read(link.turn_comes, &byte, 1) != 1) std::exit(0);
  return link.exchange->run_for;
}

std::int64_t lcdsim_to_next_edge(int number) {
  Link& link = the_link();
  Clock& clock = link.clocks[number];
  link.exchange->femtoseconds.store(clock.last_edge, std::memory_order_relaxed);
  const std::int64_t next =
      clock.ticker.next().count() * lcdsim::vhdl::kStepsInInstant + lcdsim::vhdl::kClockPhase;
  clock.ticker.tick();
  return next - std::exchange(clock.last_edge, next);
}

int lcdsim_given(int slot) {
  return static_cast<int>(the_link().exchange->given[slot]);
}

int lcdsim_store(int slot, int number) {
  Exchange& exchange = *the_link().exchange;
  const auto level = static_cast<lcdsim::Level>(number);
  return std::exchange(exchange.driven[slot], level) != level && exchange.wakes[slot] ? 1 : 0;
}
}
