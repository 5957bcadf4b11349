#pragma once
#include "sim/support/error.h"

namespace lcdsim {

/// Refusing is right. Any other exception is a fault.
template <typename Work>
void attempt(Work work) {
  try {
    work();
  } catch (const Error&) {
  }
}

}  // namespace lcdsim
