#pragma once
#include <optional>
#include <string>
#include <string_view>

namespace lcdsim::test {

/// Drops, repeats, moves or alters some instants of a dump, and leaves it valid: nearly every
/// change of single bytes is refused by the parser, and so never reaches the judge. Unset if `text`
/// has no instants.
[[nodiscard]] std::optional<std::string> with_other_traffic(std::string_view text, unsigned seed);

}  // namespace lcdsim::test
