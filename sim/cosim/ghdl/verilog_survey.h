#pragma once
#include <map>
#include <set>
#include <string>
#include <vector>

#include "sim/design/sources/source_set.h"

namespace lcdsim {

/// How Verilog modules instantiate a VHDL entity under one spelling of its name.
struct EntityUse {
  struct Instance {
    Place place;
    std::set<std::string> named;  ///< The ports that it connects by name, in lower case.
    std::set<std::size_t> positions;
    bool wildcard = false;
  };
  std::vector<Instance> instances;
  std::map<std::string, std::string> spellings;  ///< Of ports and generics, by lower case.
  bool sets_generics = false;
};

struct VerilogModule {
  std::string name;
  Place place;
  bool in_library = false;
  bool is_model = false;  ///< One of lcdsim's own, of a vendor's cell.
  std::vector<std::string> ports;
  std::set<std::string> inouts;
  std::vector<std::string> parameters;
  std::set<std::string> text_parameters;  ///< Those whose default is in quotes.
  std::set<std::string> modules;          ///< That it instantiates.
  std::set<std::string> entities;         ///< The same, as it spells them.
};

/// The Verilog of a design that has VHDL too, with lcdsim's models of vendors' cells.
struct VerilogSurvey {
  /// `sources` has only the Verilog files. The names of `entities` are in lower case.
  VerilogSurvey(const SourceSet& sources, const std::set<std::string>& entities);

  /// VHDL ignores case, so a module of another case will do. Null if there is none.
  [[nodiscard]] const VerilogModule* find(const std::string& name) const;

  std::map<std::string, VerilogModule> modules;
  std::map<std::string, EntityUse> uses;  ///< By spelling.
};

}  // namespace lcdsim
