#pragma once
#include <vector>

#include "sim/cosim/run/script.h"
#include "sim/design/ports/wiring.h"

namespace lcdsim {

/// A step with its ports looked up and its values read.
struct BoundStep {
  Step step;
  std::vector<InputLevel> inputs;   ///< To set; a handshake's `valid` comes last.
  std::vector<InputLevel> awaited;  ///< A condition, or a handshake's `ready`.
  std::vector<SignalBit> reported;  ///< By a mark, most significant first.
};

struct BoundScript {
  std::vector<BoundStep> steps;
  bool stop_after_steps = false;
};

/// Error at the step's place if it does not suit the design.
/// For DesignRequest::watched.
[[nodiscard]] std::vector<Assignment> ports_looked_at(const Script& script);

[[nodiscard]] BoundScript bind_script(const Script& script, const DesignInterface& design,
                                      const Wiring& wiring);

}  // namespace lcdsim
