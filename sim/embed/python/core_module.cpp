// lcdsim._core: lcdsim::Lcd and the pin finder, in plain values. The package gives them their
// types.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <tuple>
#include <utility>

#include "lcdsim/lcd.h"
#include "sim/embed/python/plain_values.h"
#include "sim/output/text/setup_wording.h"
#include "sim/pins/pin_finder.h"
#include "sim/support/text.h"

namespace lcdsim::python {
namespace py = pybind11;
namespace {

using Ticks = Picoseconds::rep;

/// Keeps what it hears until the model's call has returned, so that a Python observer may raise an
/// exception or call the model again.
class EventQueue : public Observer {
 public:
  py::list take() { return std::exchange(events_, py::list()); }

 private:
  void on_pins(Picoseconds time, const Pins& pins) override {
    events_.append(py::make_tuple("pins", time.count(), digits_of(pins)));
  }
  void on_drive(Picoseconds time, DataBus db) override {
    events_.append(py::make_tuple("drive", time.count(), digits_of(db)));
  }
  void on_pulse(const Pulse& pulse) override {
    events_.append(py::make_tuple("pulse", plain(pulse)));
  }
  void on_transfer(const Transfer& transfer, const ControllerState& state) override {
    events_.append(py::make_tuple("transfer", plain(transfer), plain(state)));
  }
  void on_busy(Picoseconds time, std::size_t controller, bool busy) override {
    events_.append(py::make_tuple("busy", time.count(), controller, busy));
  }
  void on_finding(Picoseconds time, const Finding& occurrence) override {
    events_.append(py::make_tuple("finding", time.count(), name_of(occurrence.rule)));
  }

  py::list events_;
};

class BoundLcd {
 public:
  BoundLcd(const std::string& module, const std::vector<std::string>& flags,
           const std::string& name)
      : lcd_(module, flags, name) {}

  void set_pins(Ticks time, bool e, bool rs, bool rw, std::uint8_t db, bool db_oe,
                std::uint8_t db_lines, bool e2) {
    lcd_.set_pins(Picoseconds{time}, {e, rs, rw, db, db_oe, db_lines, e2});
  }
  int db(Ticks time) { return lcd_.db(Picoseconds{time}); }
  void set_i2c_pins(Ticks time, bool sda, bool scl) {
    lcd_.set_i2c_pins(Picoseconds{time}, sda, scl);
  }
  bool sda(Ticks time) { return lcd_.sda(Picoseconds{time}); }
  void set_shift_pins(Ticks time, bool ser, bool sck, bool latch) {
    lcd_.set_shift_pins(Picoseconds{time}, ser, sck, latch);
  }
  void apply(Ticks time, const std::string& pins) {
    lcd_.apply(Picoseconds{time}, pins_from_digits(pins));
  }
  void apply_wires(Ticks time, const std::string& wires, char idle) {
    lcd_.apply_wires(Picoseconds{time}, pins_from_digits(wires), level_from_digit(idle));
  }
  std::string drive(Ticks time) { return digits_of(lcd_.drive(Picoseconds{time})); }
  std::optional<Ticks> next_drive_change(Ticks time) {
    const std::optional<Picoseconds> next = lcd_.next_drive_change(Picoseconds{time});
    return next ? std::optional(next->count()) : std::nullopt;
  }
  void advance(Ticks time) { lcd_.advance(Picoseconds{time}); }
  [[nodiscard]] std::string row(int number) const { return lcd_.row(number); }
  void expect_row(int number, const std::string& text) { lcd_.expect_row(number, text); }

  py::list take_messages() {
    py::list messages;
    for (const Message& message : lcd_.take_messages()) {
      messages.append(py::make_tuple(name_of(message.rule), name_of(message.severity),
                                     message.time.count(), printable(message.text)));
    }
    return messages;
  }

  [[nodiscard]] py::dict screen() const { return plain(lcd_.module().screen()); }
  [[nodiscard]] py::dict margins() const {
    py::dict margins;
    for (std::size_t index = 0; index < kTimingRules; ++index) {
      margins[py::cast(name_of(rule_at(index)))] = plain(lcd_.module().margins()[index]);
    }
    return margins;
  }
  [[nodiscard]] py::list registers() const {
    const Module& module = lcd_.module();
    const auto count = static_cast<std::size_t>(module.profile().geometry.controllers());
    py::list registers;
    for (std::size_t index = 0; index < count; ++index) {
      registers.append(plain(module.controllers().at(index).state()));
    }
    return registers;
  }

  void keep_events() { lcd_.observe(events_); }
  py::list take_events() { return events_.take(); }

  void finish() { lcd_.finish(); }
  [[nodiscard]] bool finished() const { return lcd_.finished(); }
  [[nodiscard]] std::string_view verdict() const { return name_of(lcd_.verdict()); }
  [[nodiscard]] std::string report() const { return lcd_.report(); }
  [[nodiscard]] std::string json() const { return lcd_.json(); }

 private:
  EventQueue events_;  // Outlives the model.
  Lcd lcd_;
};

template <typename Lines>
py::list plain_bits(const Lines& lines) {
  py::list bits;
  for (const std::optional<SignalBit>& bit : lines) {
    bits.append(bit ? py::object(py::make_tuple(bit->signal, bit->offset)) : py::none());
  }
  return bits;
}

py::dict find_bus(const std::string& scope,
                  const std::vector<std::tuple<std::string, int, int>>& names_and_ranges,
                  const std::vector<std::pair<std::string, std::string>>& roles_and_signals) {
  std::vector<SignalInfo> signals;
  signals.reserve(names_and_ranges.size());
  for (const auto& [name, left, right] : names_and_ranges) {
    signals.push_back({{}, name, left, right, signals.size()});
  }
  PinSearch search{scope, {}};
  for (const auto& [role, signal] : roles_and_signals) {
    search.choices.push_back({parse_pin_role(role, {scope}), signal, {scope}});
    if (bus_of(search.choices.back().role)) {
      throw Error({scope}, role + " is a backpack's pin; give those to lcdsim.Lcd yourself");
    }
  }
  const PinMap map = find_pins(signals, search);

  py::dict bus;
  bus["lines"] = plain_bits(map.lines);
  const SplitBus split = map.split.value_or(SplitBus{});
  bus["enables"] = plain_bits(split.enable);
  bus["inputs"] = plain_bits(split.input);
  bus["drives_when_high"] = split.drives_when_high;
  py::list notes;
  for (const SetupLine& line : describe_setup(map.notes)) notes.append(line.text);
  bus["notes"] = notes;
  return bus;
}

}  // namespace
}  // namespace lcdsim::python

PYBIND11_MODULE(_core, core) {
  using lcdsim::python::BoundLcd;
  namespace py = pybind11;

  py::register_local_exception<lcdsim::Error>(core, "Error", PyExc_RuntimeError)
      .attr("__module__") = "lcdsim";
  core.attr("version") = LCDSIM_VERSION;
  core.def("find_bus", &lcdsim::python::find_bus);
  py::class_<BoundLcd>(core, "Lcd")
      .def(py::init<const std::string&, const std::vector<std::string>&, const std::string&>())
      .def("set_pins", &BoundLcd::set_pins)
      .def("db", &BoundLcd::db)
      .def("set_i2c_pins", &BoundLcd::set_i2c_pins)
      .def("sda", &BoundLcd::sda)
      .def("set_shift_pins", &BoundLcd::set_shift_pins)
      .def("apply", &BoundLcd::apply)
      .def("apply_wires", &BoundLcd::apply_wires)
      .def("drive", &BoundLcd::drive)
      .def("next_drive_change", &BoundLcd::next_drive_change)
      .def("advance", &BoundLcd::advance)
      .def("row", &BoundLcd::row)
      .def("expect_row", &BoundLcd::expect_row)
      .def("take_messages", &BoundLcd::take_messages)
      .def("screen", &BoundLcd::screen)
      .def("margins", &BoundLcd::margins)
      .def("registers", &BoundLcd::registers)
      .def("keep_events", &BoundLcd::keep_events)
      .def("take_events", &BoundLcd::take_events)
      .def("finish", &BoundLcd::finish)
      .def("finished", &BoundLcd::finished)
      .def("verdict", &BoundLcd::verdict)
      .def("report", &BoundLcd::report)
      .def("json", &BoundLcd::json);
}
