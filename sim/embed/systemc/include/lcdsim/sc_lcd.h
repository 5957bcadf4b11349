#pragma once
// Header only, so that it is compiled against your own SystemC.
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <iostream>
#include <systemc>

#include "lcdsim/lcd.h"
#include "lcdsim/sc_values.h"

namespace lcdsim {

/// An LCD module as a SystemC module. The first occurrence of each finding goes to sc_report, with
/// a message type such as "lcdsim/tPW". At the end come "lcdsim/report" and, unless the run passes,
/// the error "lcdsim/verdict".
class ScLcd : public sc_core::sc_module {
 public:
  /// Low if left unbound.
  using OptionalInput =
      sc_core::sc_port<sc_core::sc_signal_in_if<bool>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

  sc_core::sc_in<bool> e{"e"};
  sc_core::sc_in<bool> rs{"rs"};
  OptionalInput rw{"rw"};
  OptionalInput e2{"e2"};
  sc_core::sc_inout_rv<8> db{"db"};  ///< On a 4-bit bus, leave DB3..0 at Z.

  SC_HAS_PROCESS(ScLcd);
  /// `module` and `flags` are as for Lcd.
  explicit ScLcd(const sc_core::sc_module_name& instance, const std::string& module = "jhd659",
                 const std::vector<std::string>& flags = {})
      : sc_module(instance), lcd_(module, flags, name()) {
    SC_METHOD(follow_pins);
    sensitive << e << rs << rw << e2 << db << alarm_;
  }

  /// A run that nobody finished must not look like a pass, and a destructor cannot throw.
  ~ScLcd() override {
    try {
      if (!ended_) finish();
    } catch (const std::exception& error) {
      if (std::uncaught_exceptions() > 0) return;
      std::cout << error.what() << std::endl;
      std::fflush(nullptr);
      std::_Exit(EXIT_FAILURE);
    }
  }

  /// The model at the present time, for its rows, margins and reports.
  Lcd& model() {
    if (!ended_) lcd_.advance(to_picoseconds(sc_core::sc_time_stamp()));
    return lcd_;
  }

  /// Ends the run and reports it. sc_stop() and the destructor do this if you have not.
  Verdict finish() {
    if (ended_) return lcd_.verdict();
    model();
    ended_ = true;
    const Verdict verdict = lcd_.finish();
    SC_REPORT_INFO("lcdsim/report", ("\n" + lcd_.report()).c_str());
    report_findings();
    if (verdict != Verdict::Pass) {
      SC_REPORT_ERROR("lcdsim/verdict", (name() + (": " + std::string(name_of(verdict)))).c_str());
    }
    return verdict;
  }

 private:
  void end_of_simulation() override { finish(); }

  void follow_pins() {
    if (ended_) {
      db.write(to_logic_vector(DataBus::released()));
      return;
    }
    const auto level = [](OptionalInput& port) {
      return to_level(port.size() > 0 && port->read());
    };
    const Picoseconds now = to_picoseconds(sc_core::sc_time_stamp());
    lcd_.apply_wires(
        now,
        {{to_level(e.read()), level(e2)}, to_level(rs.read()), level(rw), to_data_bus(db.read())});
    db.write(to_logic_vector(lcd_.drive(now)));
    if (const auto next = lcd_.next_drive_change(now)) alarm_.notify(to_sc_time(*next - now));
    report_findings();
  }

  void report_findings() {
    for (const Message& message : lcd_.take_messages()) {
      sc_core::sc_severity severity = sc_core::SC_INFO;
      if (message.severity == Severity::Warning) severity = sc_core::SC_WARNING;
      if (message.severity == Severity::Error) severity = sc_core::SC_ERROR;
      const std::string type = "lcdsim/" + std::string(name_of(message.rule));
      const std::string text =
          name() + (" at " + to_sc_time(message.time).to_string() + ": " + message.text);
      sc_core::sc_report_handler::report(severity, type.c_str(), text.c_str(), __FILE__, __LINE__);
    }
  }

  Lcd lcd_;
  sc_core::sc_event alarm_;
  bool ended_ = false;
};

/// An FPGA's bidirectional pads: joins the data out, enable and in of a `verilator --sc` model,
/// which has no Z, to the resolved bus. With a width of 4 they are DB7..4.
class ScPads : public sc_core::sc_module {
 public:
  sc_core::sc_in<std::uint32_t> out{"out"};
  sc_core::sc_in<bool> enable{"enable"};
  sc_core::sc_out<std::uint32_t> in{"in"};  ///< Z reads as 1, as the module's pull-ups make it.
  sc_core::sc_inout_rv<8> db{"db"};

  SC_HAS_PROCESS(ScPads);
  explicit ScPads(const sc_core::sc_module_name& instance, int width = 8)
      : sc_module(instance), shift_(8 - width) {
    if (width != 4 && width != 8) SC_REPORT_FATAL("lcdsim/pads", "the width must be 4 or 8");
    SC_METHOD(drive_pads);
    sensitive << out << enable;
    SC_METHOD(read_pads);
    sensitive << db;
  }

 private:
  void drive_pads() {
    const auto lines = static_cast<std::uint8_t>(enable.read() ? 0xFF << shift_ : 0);
    db.write(to_logic_vector(DataBus::driven(out.read() << shift_, lines)));
  }
  void read_pads() { in.write(to_data_bus(db.read()).pulled_up() >> shift_); }

  int shift_;
};

}  // namespace lcdsim
