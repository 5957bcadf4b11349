#pragma once
// Times and levels, between SystemC and the model.
#include <cmath>
#include <systemc>

#include "lcdsim/pins.h"
#include "lcdsim/time.h"

namespace lcdsim {

/// The kernel's time step in femtoseconds: a power of ten.
inline std::uint64_t sc_step_femtoseconds() {
  return std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
}

inline Picoseconds to_picoseconds(const sc_core::sc_time& time) {
  const std::uint64_t step = sc_step_femtoseconds();
  return Picoseconds(step >= 1000 ? time.value() * (step / 1000) : time.value() / (1000 / step));
}

/// Rounds up to the kernel's step.
inline sc_core::sc_time to_sc_time(Picoseconds time) {
  const std::uint64_t step = sc_step_femtoseconds();
  const auto count = static_cast<std::uint64_t>(time.count());
  return sc_core::sc_time::from_value(step >= 1000 ? (count + step / 1000 - 1) / (step / 1000)
                                                   : count * (1000 / step));
}

inline DataBus to_data_bus(const sc_dt::sc_lv<8>& wires) {
  constexpr std::array kBySystemCValue{Level::Low, Level::High, Level::Floating, Level::Unknown};
  DataBus bus;
  for (int line = 0; line < 8; ++line) bus.set_line(line, kBySystemCValue.at(wires.get_bit(line)));
  return bus;
}

inline sc_dt::sc_lv<8> to_logic_vector(DataBus bus) {
  constexpr std::array kByLevel{sc_dt::Log_0, sc_dt::Log_1, sc_dt::Log_X, sc_dt::Log_Z};
  sc_dt::sc_lv<8> wires;
  for (int line = 0; line < 8; ++line) {
    wires.set_bit(line, kByLevel.at(static_cast<std::size_t>(bus.line(line))));
  }
  return wires;
}

}  // namespace lcdsim
