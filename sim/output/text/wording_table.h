#pragma once
#include <string_view>

#include "lcdsim/finding.h"

namespace lcdsim {

/// Sentences with fields in braces. {0}, {1}... are the finding's details; wording.cpp has the
/// rest.
struct WordingTemplate {
  std::string_view message;
  std::string_view advice;
};

[[nodiscard]] WordingTemplate wording_template(Cause cause);

}  // namespace lcdsim
