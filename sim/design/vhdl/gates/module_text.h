#pragma once
#include "sim/design/vhdl/gates/cell_text.h"
#include "sim/design/vhdl/gates/wire_names.h"

namespace lcdsim::vhdl {

/// The declarations and statements of a Verilog module, as they are gathered.
class ModuleText {
 public:
  explicit ModuleText(const GateModule& module);
  ModuleText(const ModuleText&) = delete;
  ModuleText& operator=(const ModuleText&) = delete;

  /// Where the next statements come from, unless it is not known.
  void move_to(const Place& place);
  void add(const std::string& statement);
  void assign(const std::string& target, const std::string& value);

  // Each declares the net and returns its name.
  /// Constants and slices are written where they are used, unless they are asked for here.
  std::string wire(NetId net);
  std::string reg(NetId net, const std::string& initial);
  std::string array(NetId net, int word_width);

  [[nodiscard]] std::string operand(NetId net) const { return cells.operand(net); }
  [[nodiscard]] const Place& place() const { return place_; }
  [[nodiscard]] std::string finish() const;

  const WireNames names;
  const CellText cells;

 private:
  struct Declaration {
    int width = 0;
    Place place;
    bool is_reg = false;
    std::string ending{};  ///< What follows its name.
  };

  Declaration& declare(NetId net);
  [[nodiscard]] std::string port_list() const;

  const GateModule& module_;
  Place place_;
  std::map<std::string, Declaration> declared_;
  std::string statements_;
};

}  // namespace lcdsim::vhdl
