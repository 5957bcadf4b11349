#pragma once
#include "sim/cosim/ghdl/adapted_sources.h"
#include "sim/cosim/ghdl/board.h"

namespace lcdsim::vhdl {

/// A top that GHDL has accepted.
struct Elaborated {
  std::unique_ptr<Ghdl> ghdl;
  Board board;
};

/// Error, in GHDL's words, if it cannot simulate `top`.
[[nodiscard]] Elaborated elaborate_for_simulation(const AdaptedSources& sources, const Entity& top,
                                                  const std::vector<Assignment>& generics);

/// Finds out the types and ranges of the ports of `board`.
void probe_ports(const Ghdl& ghdl, Board& board);

/// The design, to be simulated in GHDL. `reasons` go into the report.
[[nodiscard]] std::unique_ptr<Design> simulated_design(std::shared_ptr<AdaptedSources> sources,
                                                       Elaborated top,
                                                       const std::vector<SetupNote>& reasons);

}  // namespace lcdsim::vhdl
