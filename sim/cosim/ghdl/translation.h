#pragma once
#include "sim/cosim/ghdl/generic_switch.h"
#include "sim/cosim/ghdl/synthesis.h"

namespace lcdsim::vhdl {

/// The Verilog for all the VHDL that a design's top reaches, through either language.
class Translation {
 public:
  /// `verilog` has the design's other files.
  Translation(AdaptedSources& sources, SourceSet verilog);

  [[nodiscard]] const VerilogSurvey& survey();

  /// For a top in VHDL. Returns it as GHDL could simulate it.
  Elaborated add_top(const Entity& top, const std::vector<Assignment>& generics);
  /// For one in Verilog.
  void add_parts_of(const VerilogModule& module);
  /// Synthesises what Verilog's elaboration has asked for in `refusal`. False if nothing.
  bool add_wanted(std::string_view refusal);

  /// The Verilog files, with the text that has been made.
  [[nodiscard]] SourceSet sources() const;
  /// The components that have no entity, so that GHDL cannot simulate the design.
  [[nodiscard]] const std::set<std::string>& foreign_parts() const { return foreign_parts_; }
  /// A ring of logic, on which a simulator and an FPGA may well differ.
  [[nodiscard]] const std::optional<Place>& logic_loop() const { return logic_loop_; }

 private:
  Synthesised add_entity(const Entity& entity, const std::vector<Assignment>& generics,
                         const std::string& name, const EntityUse* use);
  void bind_instances(GateModule& module, const std::map<std::string, const GateModule*>& siblings,
                      std::vector<const VerilogModule*>& reached);

  AdaptedSources& sources_;
  SourceSet verilog_;
  std::optional<VerilogSurvey> survey_;
  std::set<std::string> visited_modules_;
  std::set<std::string> visited_entities_;
  std::map<std::string, GenericSwitch> switches_;
  std::size_t syntheses_ = 0;
  std::string text_;
  std::string standard_;
  std::vector<SetupNote> top_notes_;
  std::set<std::string> foreign_parts_;
  std::optional<Place> logic_loop_;
};

}  // namespace lcdsim::vhdl
