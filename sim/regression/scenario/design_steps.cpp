#include "sim/regression/scenario/design_steps.h"

#include "sim/regression/scenario/step_list.h"

namespace lcdsim {
namespace {

Picoseconds timeout_of(const TomlValue& step) {
  const TomlValue* timeout = step.find("timeout");
  return timeout != nullptr ? timeout->time() : kStepTimeout;
}

const TomlValue::List& ports_of(const TomlValue& action) {
  if (action.entries().empty()) action.fail("names no port");
  return action.entries();
}

void add_pulse(StepList& list, const TomlValue& action, const TomlValue& step) {
  SetInputs active;
  SetInputs idle;
  const auto pulse = [&](const std::string& port, bool high, const Place& place) {
    active.values.push_back({port, high ? "1" : "0", place});
    idle.values.push_back({port, high ? "0" : "1", place});
  };
  if (action.is<TomlValue::Table>()) {
    for (const TomlValue& port : ports_of(action))
      pulse(port.key, port.integer(0, 1) == 1, port.key_place);
  } else {
    pulse(action.text(), true, action.place);
  }
  const TomlValue* length = step.find("for");
  list.add(Step{active, action.place});
  list.add(length != nullptr ? Step{WaitTime{length->time()}, action.place}
                             : Step{WaitCycles{1}, action.place});
  list.add(Step{idle, action.place});
}

void add_handshake(StepList& list, std::vector<Assignment> values, const TomlValue& step) {
  list.add(Step{Handshake{std::move(values), step.at("valid").text(), step.at("ready").text(),
                          timeout_of(step)},
                step.place});
}

}  // namespace

void read_design_steps(const TomlValue* steps, Scenario& scenario) {
  StepList list(scenario);
  using Value = const TomlValue&;
  const auto set = [&](Value action, Value) {
    list.add(Step{SetInputs{read_assignments(action)}, action.place});
  };
  const auto pulse = [&](Value action, Value step) { add_pulse(list, action, step); };
  const auto wait_for = [&](Value action, Value step) {
    if (action.entries().size() != 1) action.fail("must name one port, as in {busy = 0}");
    list.add(Step{WaitFor{read_assignments(action).front(), timeout_of(step)}, action.place});
  };
  const auto handshake = [&](Value action, Value step) {
    add_handshake(list, read_assignments(action), step);
  };
  const auto send = [&](Value action, Value step) {
    Value port = step.at("port");
    for (const int code : encode_text(action.text(), scenario.settings.profile.rom, action.place)) {
      add_handshake(list, {{port.text(), std::to_string(code), port.place}}, step);
    }
  };
  const auto expect_port = [&](Value action, Value) {
    for (Value port : ports_of(action)) {
      const auto value = static_cast<std::uint64_t>(port.integer(0, INT64_MAX));
      list.add(Check{PortCheck{value}, port.key_place}, port.key);
    }
  };
  list.read(steps,
            {{"set", {}, set},
             {"pulse", {"for"}, pulse},
             {"wait_for", {"timeout"}, wait_for},
             {"handshake", {"valid", "ready", "timeout"}, handshake},
             {"send", {"port", "valid", "ready", "timeout"}, send},
             {"expect_port", {}, expect_port}},
            [](const Place&) {});
}

}  // namespace lcdsim
