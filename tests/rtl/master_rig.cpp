#include "tests/rtl/master_rig.h"

#include <masters.h>

#include <stdexcept>

#include "sim/judge/profile/catalogue.h"

namespace lcdsim::test {
namespace {

constexpr std::chrono::milliseconds kPatience{100};

MasterRig::Wiring wiring_of(Build build) {
  switch (build) {
    case Build::WriteOnly8: return {{50e6}, 8, 1};
    case Build::Timed4: return {{1e6}, 4, 2};
    case Build::Polled8: return {{12e6}, 8, 1};
    case Build::Polled4: break;
  }
  return {{7.3728e6}, 4, 2};
}

Module module_for(const MasterRig::Wiring& wiring, std::optional<Frequency> fosc) {
  static const ModuleProfile single = find_profile("jhd659");
  static const ModuleProfile twin = find_profile("jhd404a");
  ModuleOptions options;
  options.fosc = fosc;
  options.powered_for = Picoseconds{};
  return Module(wiring.enables == 2 ? twin : single, options);
}

}  // namespace

class MasterRig::Design {
 public:
  virtual ~Design() = default;
  /// One clock cycle, up to and including its rising edge.
  virtual Outputs tick(const Inputs& inputs) = 0;
};

template <typename Model>
class MasterRig::VerilatedDesign final : public Design {
 public:
  explicit VerilatedDesign(const Wiring& wiring)
      : shift_(8 - wiring.bus_width), select_mask_((1U << wiring.enables) - 1) {}

  Outputs tick(const Inputs& inputs) override {
    // While valid is low the other inputs must not matter, so they ask for the worst.
    const HostCommand command = inputs.command.value_or(HostCommand{Access::ReadData, 0x01, 3});
    model_.rst_ni = !inputs.reset;
    model_.cmd_valid_i = inputs.command.has_value();
    model_.cmd_rs_i = is_data(command.access);
    model_.cmd_read_i = is_read(command.access);
    model_.cmd_data_i = command.data;
    model_.cmd_select_i = command.select & select_mask_;
    model_.db_i = inputs.db >> shift_;
    model_.clk_i = 0;
    model_.eval();
    model_.clk_i = 1;
    model_.eval();
    return outputs();
  }

 private:
  [[nodiscard]] Outputs outputs() const {
    Outputs now;
    now.ready = model_.cmd_ready_o != 0;
    now.error = model_.error_o != 0;
    if (model_.rsp_valid_o) now.response = model_.rsp_data_o;
    now.pins.e = {to_level((model_.lcd_e_o & 1) != 0), to_level((model_.lcd_e_o & 2) != 0)};
    now.pins.rs = to_level(model_.lcd_rs_o != 0);
    now.pins.rw = to_level(model_.lcd_rw_o != 0);
    if (model_.db_oe) now.pins.db = DataBus::driven(model_.db_o << shift_, 0xFF << shift_);
    return now;
  }

  int shift_;
  unsigned select_mask_;
  Model model_;
};

MasterRig::MasterRig(Build build, std::optional<Frequency> fosc)
    : wiring_(wiring_of(build)), module_(module_for(wiring_, fosc)) {
  switch (build) {
    case Build::WriteOnly8:
      design_ = std::make_unique<VerilatedDesign<VWriteOnly8>>(wiring_);
      break;
    case Build::Timed4: design_ = std::make_unique<VerilatedDesign<VTimed4>>(wiring_); break;
    case Build::Polled8: design_ = std::make_unique<VerilatedDesign<VPolled8>>(wiring_); break;
    case Build::Polled4: design_ = std::make_unique<VerilatedDesign<VPolled4>>(wiring_); break;
  }
  module_.observe(*this);
  module_.apply({}, outputs_.pins);
}

MasterRig::~MasterRig() = default;

void MasterRig::send(const HostCommand& command) {
  const double deadline = edges_ + wiring_.clock.cycles_in(kPatience);
  for (bool taken = false; !taken;) {
    if (edges_ > deadline) throw std::runtime_error("the master never took the command");
    taken = outputs_.ready;
    tick({false, command});
  }
}

void MasterRig::print(std::string_view text, std::uint8_t select) {
  for (const char code : text) send({Access::WriteData, static_cast<std::uint8_t>(code), select});
}

void MasterRig::drain() {
  const double deadline = edges_ + wiring_.clock.cycles_in(kPatience);
  while (!outputs_.ready) {
    if (edges_ > deadline) throw std::runtime_error("the master never became ready");
    tick({});
  }
  module_.advance(now());
}

void MasterRig::idle(int cycles) {
  for (int cycle = 0; cycle < cycles; ++cycle) tick({});
}

void MasterRig::reset(int cycles) {
  for (int cycle = 0; cycle < cycles; ++cycle) tick({true, {}});
}

void MasterRig::finish() {
  drain();
  idle(100);
  module_.finish(now());
}

void MasterRig::tick(Inputs inputs) {
  ++edges_;
  const bool reading = answering_ && outputs_.pins.rw == Level::High;
  inputs.db = (reading ? module_.drive(now()) : DataBus::released()).pulled_up();
  const Pins before = outputs_.pins;
  outputs_ = design_->tick(inputs);
  if (outputs_.pins != before) module_.apply(now(), outputs_.pins);
  if (outputs_.response) responses_.push_back(*outputs_.response);
}

void MasterRig::on_transfer(const Transfer& transfer, const ControllerState& /*state*/) {
  transfers_.push_back(transfer);
}

void MasterRig::on_finding(Picoseconds /*time*/, const Finding& occurrence) {
  if (occurrence.severity == Severity::Error) last_error_ = occurrence.at;
}

}  // namespace lcdsim::test
