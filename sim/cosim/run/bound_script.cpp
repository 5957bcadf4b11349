#include "sim/cosim/run/bound_script.h"

#include "sim/design/ports/port_value.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

class StepBinder {
 public:
  StepBinder(const DesignInterface& design, const Wiring& wiring, BoundStep& bound)
      : design_(design), wiring_(wiring), bound_(bound), place_(bound.step.place) {}

  void operator()(const WaitTime& /*wait*/) {}
  void operator()(const WaitCycles& /*wait*/) {}
  void operator()(const SetInputs& set) {
    for (const Assignment& value : set.values) add_input(value);
  }
  void operator()(const WaitFor& wait) { await(wait.condition); }
  void operator()(const Handshake& handshake) {
    for (const Assignment& value : handshake.values) add_input(value);
    add_input(one_bit_high(handshake.valid));
    await(one_bit_high(handshake.ready));
  }
  void operator()(const Mark& mark) {
    if (!mark.port.empty()) bound_.reported = visible(mark.port, place_);
    if (bound_.reported.size() > 64) {
      throw Error(place_, quote(mark.port) + " has more than 64 bits; name a slice of it");
    }
  }

 private:
  [[nodiscard]] Assignment placed(Assignment value) const {
    if (value.place.source.empty()) value.place = place_;
    return value;
  }

  [[nodiscard]] Assignment one_bit_high(const std::string& port) const {
    if (design_.select(port, place_).size() != 1) {
      throw Error(place_, quote(port) + " must be one bit to serve in a handshake");
    }
    return {port, "1", place_};
  }

  [[nodiscard]] std::vector<SignalBit> visible(const std::string& port, const Place& place) const {
    std::vector<SignalBit> bits = design_.select(port, place);
    for (const SignalBit bit : bits) {
      if (design_.ports[bit.signal].direction == Direction::In && wiring_.reserves(bit)) {
        throw Error(place,
                    quote(port) + " is a clock or the module's answer, which no step can see");
      }
    }
    return bits;
  }

  void add_input(const Assignment& given) {
    const Assignment value = placed(given);
    const std::vector<SignalBit> bits = design_.select_inputs(value.name, value.place);
    for (const InputLevel& input : parse_port_value(design_, bits, value)) {
      if (wiring_.reserves(input.bit)) {
        throw Error(value.place, quote(value.name) +
                                     " is or holds a clock or an LCD pin, which no step can set");
      }
      bound_.inputs.push_back(input);
    }
  }

  void await(const Assignment& given) {
    const Assignment value = placed(given);
    bound_.awaited = parse_port_value(design_, visible(value.name, value.place), value);
    if (bound_.awaited.front().level == Level::Floating) {
      throw Error(value.place, "a step can wait for a number, but not for z");
    }
  }

  const DesignInterface& design_;
  const Wiring& wiring_;
  BoundStep& bound_;
  const Place& place_;
};

}  // namespace

std::vector<Assignment> ports_looked_at(const Script& script) {
  std::vector<Assignment> ports;
  for (const Step& step : script.steps) {
    if (const auto* wait = std::get_if<WaitFor>(&step.action)) ports.push_back(wait->condition);
    if (const auto* handshake = std::get_if<Handshake>(&step.action))
      ports.push_back({handshake->ready, "", {}});
    const auto* mark = std::get_if<Mark>(&step.action);
    if (mark != nullptr && !mark->port.empty()) ports.push_back({mark->port, "", {}});
    if (!ports.empty() && ports.back().place.source.empty()) ports.back().place = step.place;
  }
  return ports;
}

BoundScript bind_script(const Script& script, const DesignInterface& design, const Wiring& wiring) {
  BoundScript bound{{}, script.stop_after_steps};
  for (const Step& step : script.steps) {
    bound.steps.emplace_back().step = step;
    std::visit(StepBinder(design, wiring, bound.steps.back()), step.action);
  }
  return bound;
}

}  // namespace lcdsim
