#pragma once
#include <set>
#include <string>

#include "sim/design/sources/design_request.h"
#include "sim/design/verilog/outline.h"
#include "sim/support/setup_note.h"

namespace lcdsim {

/// The modules that make up one design.
struct Selection {
  std::string top;
  std::string text;  ///< The source with all other modules, such as test benches, blanked out.
  SetupNote note;    ///< How the top was chosen.
};

/// Modules from the files named in `libraries` are never the top, and give way to any other of
/// their name. Error, with the flags to paste, if several modules could be the top.
[[nodiscard]] Selection select_design(const Tokens& tokens, const DesignRequest& request,
                                      const std::set<std::string>& libraries);

}  // namespace lcdsim
