#pragma once
#include <map>

#include "sim/design/written/library.h"

namespace lcdsim::written {

/// Whether the conditions on some lines were true: those of `if`, `elsif` and a case's `when`.
using Outcomes = std::map<std::uint32_t, bool>;

struct WrittenAssignment {
  Range target;  ///< Its first word is a name.
  Range value;
  Outcomes needs;            ///< What must hold for it to run.
  std::uint32_t decided_on;  ///< The line of the innermost of those, or zero.
};

/// Synthesis keeps the lines of VHDL's conditions, but not those of its assignments. These are the
/// ones that may have run last, given what is known. `names` are those that the target may have.
[[nodiscard]] std::vector<WrittenAssignment> vhdl_assignments(const Unit& architecture,
                                                              const std::vector<std::string>& names,
                                                              const Outcomes& known);

}  // namespace lcdsim::written
