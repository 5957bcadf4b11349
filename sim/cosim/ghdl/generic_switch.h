#pragma once
#include "sim/cosim/ghdl/verilog_survey.h"
#include "sim/design/vhdl/gates/gate_module.h"
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

/// The module that Verilog sees in place of an entity whose generics it sets. Synthesis needs their
/// values, which only Verilog's elaboration can tell. So this module picks among the variants that
/// have been synthesised, and for any other values stops the elaboration with a message that
/// gives them.
class GenericSwitch {
 public:
  /// One value in binary digits for each generic.
  using Values = std::vector<std::string>;

  GenericSwitch(const Entity& entity, std::string name, const EntityUse& use);

  /// The values that a refusal asks this module for, and that it does not have yet.
  [[nodiscard]] std::optional<Values> wanted_by(std::string_view refusal) const;
  [[nodiscard]] std::vector<Assignment> assignments(const Values& values) const;
  void add_variant(const Values& values, const GateModule& module);
  [[nodiscard]] std::string text() const;

 private:
  struct Variant {
    std::string module;
    std::map<std::string, int> widths;  ///< Of its ports.
  };

  [[nodiscard]] std::string spelling(const InterfaceItem& item) const;
  [[nodiscard]] std::string port_text(const InterfaceItem& port) const;

  const Entity& entity_;
  std::string name_;
  const EntityUse& use_;
  std::vector<std::pair<Values, Variant>> variants_;
};

/// A port's or a generic's name as Verilog's instances write it.
[[nodiscard]] std::string spelling_in(const EntityUse& use, const std::string& name);

}  // namespace lcdsim::vhdl
