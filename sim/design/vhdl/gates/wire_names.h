#pragma once
#include "sim/design/vhdl/gates/gate_module.h"

namespace lcdsim::vhdl {

/// What a module's nets and instances are called in Verilog. Ports, signals and variables keep
/// their names, and a register that is all of a signal takes the signal's.
class WireNames {
 public:
  explicit WireNames(const GateModule& module);

  [[nodiscard]] std::string of(NetId net) const;
  [[nodiscard]] const std::string& of_instance(const Cell& cell) const {
    return instances_.at(&cell);
  }
  [[nodiscard]] bool is_port(const std::string& name) const { return ports_.count(name) > 0; }

 private:
  std::string unique(const std::string& name, std::size_t number);

  std::map<NetId, std::string> names_;
  std::map<const Cell*, std::string> instances_;
  std::set<std::string> ports_;
  std::set<std::string> taken_;
};

}  // namespace lcdsim::vhdl
