#pragma once
#include "sim/design/vhdl/outline.h"

namespace lcdsim::vhdl {

/// A generic of the top, as a constant that the board can declare.
struct GenericValue {
  std::string name;
  std::string subtype;
  std::string value;  ///< Its default, or a literal made of the user's text.
};

/// Error for a name that the top lacks, a value that is no literal, or a generic left with none.
[[nodiscard]] std::vector<GenericValue> generic_values(const Entity& top,
                                                       const std::vector<Assignment>& given);

}  // namespace lcdsim::vhdl
