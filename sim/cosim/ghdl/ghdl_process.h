#pragma once
#include <memory>

#include "sim/cosim/ghdl/ghdl.h"
#include "sim/cosim/ghdl/link/exchange.h"
#include "sim/cosim/kernel/child_watch.h"

namespace lcdsim::vhdl {

/// GHDL running entity lcdsim_board, in turns with us. It stands still between calls.
class GhdlProcess {
 public:
  GhdlProcess(const Ghdl& ghdl, const std::vector<std::filesystem::path>& board,
              const std::vector<ClockInput>& clocks, const std::filesystem::path& dump);
  GhdlProcess(const GhdlProcess&) = delete;
  GhdlProcess& operator=(const GhdlProcess&) = delete;
  ~GhdlProcess();

  [[nodiscard]] Exchange& exchange() { return *exchange_; }
  /// Copies what the design prints to standard error.
  void show_output() { show_output_ = true; }

  /// Waits for the board to be ready at time zero. Like `run`, it may throw DesignHalt.
  void await_start();
  /// Gives the inputs, and runs that long or until a slot that wakes has changed.
  void run(std::int64_t femtoseconds);

 private:
  void await_turn(HangWatch* watch);
  bool read_output();
  [[noreturn]] void halt(DesignHalt why);

  const Ghdl& ghdl_;
  std::shared_ptr<Exchange> exchange_;
  Pipe to_ghdl_;
  Pipe from_ghdl_;
  Pipe output_;
  std::optional<ChildProcess> child_;
  std::optional<HangWatch> watch_;
  std::string tail_;
  bool show_output_ = false;
  bool dumping_;
};

}  // namespace lcdsim::vhdl
