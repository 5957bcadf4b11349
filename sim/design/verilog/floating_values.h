#pragma once
#include "sim/design/verilog/tokens.h"

namespace lcdsim {

/// Whether the token is a number with Z digits that is not just compared with.
[[nodiscard]] inline bool is_floating_value(const Tokens& tokens, std::size_t at) {
  return tokens[at].kind == Token::Kind::Number &&
         tokens[at].text.find_first_of("zZ") != std::string_view::npos &&
         !tokens[at - 1].is_any({"==", "!=", "===", "!=="});
}

[[nodiscard]] inline bool has_floating_value(const Tokens& tokens, TokenSpan span) {
  for (std::size_t at = span.begin; at < span.end; ++at) {
    if (is_floating_value(tokens, at)) return true;
  }
  return false;
}

}  // namespace lcdsim
