#include "sim/design/written/library.h"

namespace lcdsim::written {
namespace {

bool opens_declaration(const Word& word) {
  return word.is_any({"parameter", "localparam", "input", "output", "inout", "reg", "wire", "logic",
                      "bit", "integer", "int", "tri", "typedef"});
}

bool is_part_of_type(const Word& word) {
  return opens_declaration(word) || word.is_any({"signed", "unsigned", "var", "real", "realtime",
                                                 "time", "longint", "shortint", "byte", "["});
}

Declaration::Kind kind_declared_by(const Word& word) {
  using Kind = Declaration::Kind;
  if (word.is("parameter")) return Kind::Parameter;
  if (word.is("localparam")) return Kind::Constant;
  if (word.is("typedef")) return Kind::Type;
  return word.is_any({"input", "output", "inout"}) ? Kind::Port : Kind::Net;
}

/// Returns where it ends.
std::size_t scan_verilog_declaration(const File& file, std::size_t start, Contents& contents) {
  std::size_t at = start;
  while (is_part_of_type(file[at])) at = file.skip(at);
  if (file[at].is_name() && file[at + 1].is_name()) ++at;  // A type of the user's.
  const Range type{&file, start, at};
  while (file[at].is_name() && !is_part_of_type(file[at])) {
    const std::size_t end = file.find(at, {",", ";"});
    const std::size_t equals = file.find(at, {"=", ",", ";"});
    contents.declarations.push_back(
        {kind_declared_by(file[start]), {&file, at}, type, {&file, equals + 1, end}});
    if (!file[end].is(",")) return end;
    at = end + 1;
  }
  return at;
}

/// `at` is the # of `module #(...) instance`.
void scan_parameter_values(const File& file, std::size_t at, Contents& contents) {
  std::size_t position = 0;
  for (const Range& item : inside(file, at + 1).items()) {
    const bool named = item.front().is(".");
    contents.overrides.push_back({file[at - 1].key, file[file.skip(at + 1)].key,
                                  named ? file[item.begin + 1].key : "", position++,
                                  named ? inside(file, item.begin + 2) : item});
  }
}

void scan_defparam(const File& file, std::size_t at, Contents& contents) {
  for (const Range& item : Range{&file, at + 1, file.find(at, {";"})}.items()) {
    const std::size_t equals = file.find(item.begin, {"="});
    contents.overrides.push_back(
        {"", file[equals - 3].key, file[equals - 1].key, 0, {&file, equals + 1, item.end}});
  }
}

}  // namespace

void scan_verilog(const File& file, Contents& contents) {
  Unit unit;
  for (std::size_t at = 0; at < file.code_size;) {
    const Word& word = file[at];
    if (opens_declaration(word)) {
      at = scan_verilog_declaration(file, at, contents);
      continue;
    }
    if (word.is("module")) {
      unit = {file[at + 1].key, {&file, at, at}, file.find(at, {";"}) + 1};
      if (file[unit.body - 1].is(";") && file[at + 2].is("import")) {
        unit.body = file.find(unit.body, {";"}) + 1;
      }
    } else if (word.is("endmodule") && unit.whole.file != nullptr) {
      unit.whole.end = at;
      contents.units.push_back(unit);
    } else if (word.is("defparam")) {
      scan_defparam(file, at, contents);
    } else if (word.is("#") && file[at + 1].is("(") && !file[at - 2].is("module")) {
      scan_parameter_values(file, at, contents);
    }
    ++at;
  }
}

}  // namespace lcdsim::written
