#include "sim/design/written/library.h"

namespace lcdsim::written {
namespace {

/// Reads `a, b : in subtype := value`, and returns where that ends.
std::size_t scan_objects(const File& file, std::size_t start, Declaration::Kind kind,
                         std::vector<Declaration>& found) {
  const std::size_t end = file.find(start, {";"});
  const std::size_t colon = file.find(start, {":", "is", ";"});
  const std::size_t equals = file.find(start, {":=", ";"});
  const bool mode = file[colon + 1].is_any({"in", "out", "inout", "buffer"});
  for (const Range& name : Range{&file, start, colon}.items()) {
    found.push_back({kind,
                     {&file, name.end - 1},
                     {&file, colon + (mode ? 2 : 1), equals},
                     {&file, equals + 1, end}});
  }
  return end;
}

std::vector<Declaration> scan_list(const File& file, std::size_t open, Declaration::Kind kind) {
  std::vector<Declaration> found;
  for (std::size_t at = open; file[at].is(at == open ? "(" : ";");) {
    at = scan_objects(file, at + 1, kind, found);
  }
  return found;
}

/// `at` is the `generic` of `label : entity work.name(architecture) generic map (...)`.
void scan_generic_map(const File& file, std::size_t at, Contents& contents) {
  const std::size_t name = at - (file[at - 1].is(")") ? 4 : 1);
  std::size_t colon = name;
  while (colon > 0 && colon < at && !file[colon].is_any({":", ";"})) --colon;
  std::size_t position = 0;
  for (Range item : inside(file, at + 2).items()) {
    const bool named = file[item.begin + 1].is("=>");
    const std::string parameter = named ? item.front().key : "";
    if (named) item.begin += 2;
    contents.overrides.push_back(
        {file[name].key, file[colon - 1].key, parameter, position++, item});
  }
}

/// Returns where the declaration ends.
std::size_t scan_component(const File& file, std::size_t at, Contents& contents) {
  const std::size_t generic = file.find(at, {"generic", "end"});
  if (file[generic].is("generic")) {
    for (const Declaration& item : scan_list(file, generic + 1, Declaration::Kind::Parameter)) {
      contents.overrides.push_back({file[at + 1].key, "", item.name.word().key, 0, item.value});
    }
  }
  return file.find(at, {"end"});
}

/// The `begin` of the architecture at `at`, past those of its subprograms.
std::size_t find_statements(const File& file, std::size_t at) {
  for (int subprograms = 0; at < file.code_size; ++at) {
    const bool declares = file[at].is_any({"function", "procedure"}) && !file[at - 1].is("end");
    if (declares && file[file.find(at, {"is", ";"})].is("is")) ++subprograms;
    if (file[at].is("begin") && subprograms-- == 0) break;
  }
  return at;
}

void scan_units(const File& file, Contents& contents) {
  bool open = false;
  for (std::size_t at = 0; at < file.code_size; ++at) {
    if (open && file[at].is("end")) contents.units.back().whole.end = at;
    if (at > 0 && !file[at - 1].is(";")) continue;
    if (!file[at].is_any({"entity", "architecture", "package", "configuration"})) continue;
    open = file[at].is_any({"entity", "architecture"});
    const Range whole{&file, at, at};
    if (file[at].is("entity")) contents.units.push_back({file[at + 1].key, whole, 0});
    if (file[at].is("architecture")) {
      contents.units.push_back({file[at + 3].key, whole, find_statements(file, at)});
    }
  }
}

}  // namespace

void scan_vhdl(const File& file, Contents& contents) {
  using Kind = Declaration::Kind;
  scan_units(file, contents);
  std::vector<Declaration>& found = contents.declarations;
  for (std::size_t at = 0; at < file.code_size; ++at) {
    const Word& word = file[at];
    if (file[at - 1].is_any({"end", ":"})) continue;
    if (word.is("component")) {
      at = scan_component(file, at, contents);
    } else if (word.is("generic") && file[at + 1].is("map")) {
      scan_generic_map(file, at, contents);
    } else if (word.is_any({"generic", "port"}) && file[at + 1].is("(")) {
      const auto items = scan_list(file, at + 1, word.is("port") ? Kind::Port : Kind::Parameter);
      found.insert(found.end(), items.begin(), items.end());
      at = file.skip(at + 1) - 1;
    } else if (word.is_any({"constant", "signal", "variable", "subtype"})) {
      const Kind other = word.is("subtype") ? Kind::Type : Kind::Net;
      at = scan_objects(file, at + 1, word.is("constant") ? Kind::Constant : other, found);
    }
  }
}

}  // namespace lcdsim::written
