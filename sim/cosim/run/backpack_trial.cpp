#include "sim/cosim/run/backpack_trial.h"

#include <algorithm>

#include "sim/cosim/run/pin_trial.h"
#include "sim/cosim/run/run.h"
#include "sim/design/ports/port_pins.h"
#include "sim/design/ports/serial_ports.h"
#include "sim/pins/pin_finder.h"

namespace lcdsim {
namespace {

/// Listens to a serial bus without answering.
class Eavesdropper : public RunListener {
 public:
  explicit Eavesdropper(SerialBus bus)
      : adapter_({bus, {}, Origin::Recorded}, {[](Picoseconds, const Pins&) {}}) {}

  bool on_event(const RunEvent& event) override {
    constexpr int kChangesHeard = 10'000;
    if (!event.mark_step) adapter_.apply(event.time, SerialLines::on(event.pins.db));
    return ++changes_ < kChangesHeard;
  }

  [[nodiscard]] bool heard_call_to_backpack() {
    adapter_.finish();
    const AdapterReport report = adapter_.report(0);
    return report.found &&
           std::none_of(report.findings.begin(), report.findings.end(), [](const Finding& one) {
             return one.cause == Cause::AddressOfNoExpander || one.cause == Cause::NoTransfer ||
                    one.cause == Cause::SerialLineStuckLow;
           });
  }

 private:
  Adapter adapter_;
  int changes_ = 0;
};

bool calls_backpack(const Design& design, const Wiring& wiring, const Script& script) {
  std::vector<Wiring> wirings{wiring};
  for (std::size_t index = 0; index < wiring.resets.size(); ++index) {
    if (wiring.resets[index].basis != ResetInput::Basis::Unknown) continue;
    wirings.push_back(wirings.back());
    wirings.back().resets[index].active_high = false;
  }
  const std::unique_ptr<CompiledDesign> model = design.build(wiring, Tracing::Off);
  const BoundScript steps = bind_script(script, design.interface(), wiring);
  for (const int milliseconds : {120, 2500}) {
    for (const Wiring& tried : wirings) {
      RunPlan plan{{}, model.get(), &tried, &steps};
      plan.duration = std::chrono::milliseconds{milliseconds};
      Eavesdropper listener(wiring.pins.serial.value().bus);
      static_cast<void>(play_run_guarded(plan, listener));
      if (listener.heard_call_to_backpack()) return true;
    }
  }
  return false;
}

/// Whether enough outputs are left over for E, RS and four data lines.
bool has_room_for_pins(const DesignInterface& ports, const PinMap& serial) {
  constexpr int kFewestPins = 6;
  int bits = 0;
  for (const Port& port : ports.ports) bits += port.direction == Direction::In ? 0 : port.width();
  for (const std::optional<SignalBit>& line : serial.lines) bits -= line ? 1 : 0;
  return bits >= kFewestPins;
}

bool names_show_no_pins(const DesignInterface& ports, const DesignRequest& request) {
  try {
    static_cast<void>(find_port_pins(ports, request.pins));
    return false;
  } catch (const NoBusError&) {
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

Wiring wire_to_module_or_backpack(const Design& design, const DesignRequest& request,
                                  const Script& script) {
  const DesignInterface& ports = design.interface();
  const SerialSearch search{ports.top, request.pins, request.adapter.bus()};
  const bool asked_for = chosen_bus(search).has_value();
  std::optional<std::string> question;
  try {
    const bool may_be = asked_for || names_show_no_pins(ports, request);
    if (const auto serial = may_be ? find_serial_ports(ports, search) : std::nullopt) {
      Wiring wiring = choose_wiring(ports, request, *serial);
      if (asked_for || !has_room_for_pins(ports, *serial) || calls_backpack(design, wiring, script))
        return wiring;
    }
  } catch (const Error& error) {
    if (asked_for) throw;
    question = error.what();
  }
  try {
    return wire_by_names_or_behaviour(design, request);
  } catch (const Error& error) {
    throw Error(question.value_or(error.what()));
  }
}

}  // namespace lcdsim
