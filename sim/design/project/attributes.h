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

/// Rewrites a source's attribute comments in a form that the preprocessor leaves in.
[[nodiscard]] std::string with_lasting_comments(std::string_view text);
/// Takes those out again. Both keep every line in its place.
[[nodiscard]] std::string without_lasting_comments(std::string_view text);

/// Of the comments, it reads only the lasting ones.
[[nodiscard]] std::vector<Attribute> find_attributes(const Tokens& tokens);

}  // namespace lcdsim
