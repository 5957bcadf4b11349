#pragma once
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "lcdsim/time.h"
#include "sim/judge/adapters/adapter_choice.h"
#include "sim/pins/pin_role.h"
#include "sim/support/flags.h"

namespace lcdsim {

struct ClockChoice {
  std::string port;  ///< Empty: find it.
  Frequency frequency;
  Place place;
};

struct ResetChoice {
  std::string port;
  bool active_high = false;
  Place place;
};

enum class Kernel : std::uint8_t { Direct, SystemC, Ghdl };

/// What the user said about a design, by flags or in a scenario. The rest is detected.
struct DesignRequest {
  std::vector<std::filesystem::path> files;
  std::vector<std::filesystem::path> file_lists;
  std::vector<std::filesystem::path> include_folders;
  std::vector<std::string> defines;
  std::string top;
  std::vector<Assignment> parameters;
  std::vector<ClockChoice> clocks;
  std::vector<ResetChoice> resets;
  std::vector<PinChoice> pins;
  std::vector<Assignment> ties;
  bool bundled = false;  ///< The files are lcdsim's own master, and none of the user's.
  Kernel kernel = Kernel::Direct;
  bool output_wanted = false;       ///< What the design prints will be shown.
  Place place;                      ///< The scenario, if there is one.
  bool every_cycle = false;         ///< No wait is skipped.
  std::vector<Assignment> watched;  ///< The ports that steps look at, with no values.
  AdapterChoice adapter;
};

}  // namespace lcdsim
