#pragma once

namespace lcdsim {

/// The states, besides the 8-bit one of power-on, from which an initialisation does its job.
struct Recovery {
  bool four_bit_master = false;  ///< Only such a master can leave the controller in these states.
  bool from_four_bit = false;
  bool from_mid_byte = false;

  [[nodiscard]] bool complete() const { return from_four_bit && from_mid_byte; }
};

}  // namespace lcdsim
