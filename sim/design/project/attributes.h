#pragma once
#include <string>
#include <vector>

#include "sim/design/verilog/tokens.h"

namespace lcdsim {

/// A setting for the synthesis tool, in any of its forms:
///   (* NAME = VALUE *) item;   item /* synthesis NAME = VALUE */;
///   // synthesis attribute NAME of TARGET is VALUE
struct Attribute {
  std::string name;    ///< In lower case.
  std::string value;   ///< Without quotes.
  std::string target;  ///< Empty: the statement that holds `token`.
  std::size_t token;
};

[[nodiscard]] std::vector<Attribute> find_attributes(const Tokens& tokens);

/// Keeps the comments that speak to Verilator, and every line in its place.
[[nodiscard]] std::string without_comments(std::string_view text);

}  // namespace lcdsim
