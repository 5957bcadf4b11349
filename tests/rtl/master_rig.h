#pragma once
#include <memory>
#include <vector>

#include "lcdsim/module.h"

namespace lcdsim::test {

/// The configurations of lcd_master in Verilate.cmake. All have the default limits and waits.
enum class Build : std::uint8_t {
  WriteOnly8,  ///< 50 MHz, timed: the one whose size and speed are stated.
  Timed4,      ///< 1 MHz, two enables.
  Polled8,     ///< 12 MHz.
  Polled4,     ///< 7.3728 MHz, two enables.
};

struct HostCommand {
  Access access = Access::Instruction;
  std::uint8_t data = 0;
  std::uint8_t select = 1;
};

/// A verilated lcd_master, its host, and a module that got power at time zero: a JHD404A for two
/// enables, a JHD659 for one. The first clock edge is at time zero.
class MasterRig : private Observer {
 public:
  struct Outputs {
    bool ready = false;
    bool error = false;
    std::optional<std::uint8_t> response;
    Pins pins;
  };
  struct Wiring {
    Frequency clock;
    int bus_width;
    std::size_t enables;
  };

  explicit MasterRig(Build build, std::optional<Frequency> fosc = {});
  MasterRig(const MasterRig&) = delete;
  MasterRig& operator=(const MasterRig&) = delete;
  ~MasterRig() override;

  /// Returns after the clock edge that takes the command. Throws if none does within 100 ms.
  void send(const HostCommand& command);
  void print(std::string_view text, std::uint8_t select = 1);
  /// Runs until the master has carried out all that it took. Throws as `send` does.
  void drain();
  void idle(int cycles);
  void reset(int cycles);
  /// Drains, lets the hold times pass and ends the module's run.
  void finish();
  /// From now on the master reads all ones, as it does through a broken cable: busy for ever.
  void unplug_reads() { answering_ = false; }

  [[nodiscard]] const Wiring& wiring() const { return wiring_; }
  /// The time of the last clock edge.
  [[nodiscard]] Picoseconds now() const { return wiring_.clock.period(edges_ - 1); }
  [[nodiscard]] const Outputs& outputs() const { return outputs_; }
  [[nodiscard]] const Module& module() const { return module_; }
  [[nodiscard]] const std::vector<std::uint8_t>& responses() const { return responses_; }
  /// What the module saw, polls included.
  [[nodiscard]] const std::vector<Transfer>& transfers() const { return transfers_; }
  [[nodiscard]] const std::vector<Pulse>& pulses() const { return pulses_; }
  [[nodiscard]] std::optional<Picoseconds> last_error() const { return last_error_; }

 private:
  struct Inputs {
    bool reset = false;
    std::optional<HostCommand> command;
    std::uint8_t db = 0;
  };
  class Design;
  template <typename Model>
  class VerilatedDesign;

  void tick(Inputs inputs);
  void on_pulse(const Pulse& pulse) override { pulses_.push_back(pulse); }
  void on_transfer(const Transfer& transfer, const ControllerState& state) override;
  void on_finding(Picoseconds time, const Finding& occurrence) override;

  Wiring wiring_;
  std::unique_ptr<Design> design_;
  Module module_;
  double edges_ = 0;
  bool answering_ = true;
  Outputs outputs_;
  std::vector<std::uint8_t> responses_;
  std::vector<Transfer> transfers_;
  std::vector<Pulse> pulses_;
  std::optional<Picoseconds> last_error_;
};

}  // namespace lcdsim::test
