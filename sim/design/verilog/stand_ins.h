#pragma once
#include <map>
#include <string>
#include <string_view>

namespace lcdsim {

/// A module that was put in the place of one whose source is missing or was refused.
struct StandIn {
  std::string module;
  std::string refusal;  ///< Empty if it is missing.
};

/// By the names that they have in the text.
using StandIns = std::map<std::string, StandIn>;

/// Takes `absent.module` out of `text`, and gives each of its instances an empty module whose ports
/// are all wide inputs. Every line stays in its place.
[[nodiscard]] std::string with_stand_ins(std::string_view text, const StandIn& absent,
                                         StandIns& stand_ins);

}  // namespace lcdsim
