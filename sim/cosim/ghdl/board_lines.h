#pragma once
#include "sim/cosim/ghdl/board.h"

namespace lcdsim::vhdl {

/// The parts of entity lcdsim_board that its ports add to.
struct BoardLines {
  std::string declarations;
  std::string processes;
  std::string host;  ///< Statements of the process that sets the inputs.
  std::vector<std::string> associations;
};

/// `clocks` maps each offset that carries a clock to that clock's number.
void add_port_lines(const BoardPort& port, std::size_t number,
                    const std::map<int, std::size_t>& clocks, BoardLines& lines);

}  // namespace lcdsim::vhdl
