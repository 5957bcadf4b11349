#pragma once
#include <vector>

#include "sim/pins/pin_name.h"
#include "sim/pins/signal_list.h"

namespace lcdsim {

/// A signal, or a numbered set of them, whose name and width suit one role.
struct PinCandidate {
  std::vector<std::string> scope;
  PinName name;
  /// Most significant first: DB7..0 or DB7..4, E2 and E, or a single line.
  std::vector<SignalBit> bits;
  bool tri_stated = false;  ///< An output enable of the same name stands beside it.
};

/// `taken` signals, by their place in the list, are passed over.
[[nodiscard]] std::vector<PinCandidate> find_candidates(const std::vector<SignalInfo>& signals,
                                                        const std::vector<std::size_t>& taken);

/// The pins of one bus usually share a scope and the stem of their names.
struct PinFamily {
  std::vector<std::string> scope;
  PinName name;  ///< Of one member.
};

/// Of `near`, those that suit `role` in `family` best. More than one means that names cannot tell.
[[nodiscard]] std::vector<const PinCandidate*> best_candidates(
    const std::vector<const PinCandidate*>& near, const PinFamily& family, PinRole role);

/// The member of `near` that is named like the data bus `output`, but for its side.
[[nodiscard]] const PinCandidate* other_side(const std::vector<const PinCandidate*>& near,
                                             const PinCandidate& output, PinName::Side side);

}  // namespace lcdsim
