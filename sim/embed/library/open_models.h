#pragma once
#include <memory>
#include <string>

#include "lcdsim/lcd.h"

namespace lcdsim {

/// What a handle of the C interface stands for.
struct OpenModel {
  Lcd lcd;
  std::string name;
  std::string failure{};  ///< The first call that failed. Such a run has no verdict.
  bool reported = false;  ///< The caller has had the outcome.

  /// Ends the run, and returns the exit status that the program would have.
  int conclude();
  [[nodiscard]] std::string report() const;
};

/// Handles are never used twice. A model left open on the main thread is concluded at exit.
[[nodiscard]] int add_open_model(std::unique_ptr<OpenModel> model);
/// Null for a handle that is not open.
[[nodiscard]] OpenModel* find_open_model(int handle);
void remove_open_model(int handle);

}  // namespace lcdsim
