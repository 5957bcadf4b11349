#include "sim/design/written/library.h"

#include <algorithm>

#include "sim/support/text.h"

namespace lcdsim::written {
namespace fs = std::filesystem;
namespace {

constexpr int kDeepestInclude = 32;

/// Follows `ifdef and its kin.
class Conditions {
 public:
  [[nodiscard]] bool active() const { return open_.empty() || open_.back() == State::Taking; }

  /// How many words the directive takes; zero if `word` is none of ours.
  std::size_t take(const Word& word, bool defined) {
    if (word.is_any({"`ifdef", "`ifndef"})) {
      const bool met = defined == word.is("`ifdef");
      open_.push_back(!active() ? State::Done : met ? State::Taking : State::Waiting);
      return 2;
    }
    if (open_.empty() || !word.is_any({"`elsif", "`else", "`endif"})) return 0;
    State& state = open_.back();
    if (state != State::Waiting) {
      state = State::Done;
    } else if (defined || word.is("`else")) {
      state = State::Taking;
    }
    if (word.is("`endif")) open_.pop_back();
    return word.is("`elsif") ? 2 : 1;
  }

 private:
  enum class State : std::uint8_t { Waiting, Taking, Done };
  std::vector<State> open_;
};

std::size_t end_of_definition(const File& file, std::size_t index) {
  while (++index < file.words.size()) {
    if (file[index].line != file[index - 1].line && !file[index - 1].is("\\")) break;
  }
  return index;
}

/// `name` is the word after `define.
Macro read_macro(const File& file, std::size_t name, std::size_t end) {
  Macro macro{{}, {&file, name + 1, end}};
  if (file[name + 1].is("(") && file[name + 1].offset == file[name].end()) {
    for (const Range& item : inside(file, name + 1).items()) {
      macro.arguments.push_back(item.front().key);
    }
    macro.body.begin = file.skip(name + 1);
  }
  return macro;
}

}  // namespace

Library::Library(const SourceSet& sources) : folders_(sources.search_folders()) {
  macros_["SYNTHESIS"];
  for (const std::string& define : sources.defines) macros_[define.substr(0, define.find('='))];
  std::vector<fs::path> paths = sources.files;
  // As in the preprocessor's run, files of macros come before those that use them.
  std::stable_partition(paths.begin(), paths.end(), [](const fs::path& path) {
    return !contains(read_source(path), "endmodule");
  });
  paths.insert(paths.end(), sources.libraries.begin(), sources.libraries.end());
  for (const fs::path& path : paths) add_file(path, 0);
  for (const File& file : files_) (file.is_vhdl() ? scan_vhdl : scan_verilog)(file, contents_);
  for (const Declaration& declaration : contents_.declarations) {
    by_name_.emplace(declaration.name.word().key, &declaration);
  }
}

void Library::add_file(const fs::path& path, int depth) {
  if (depth > kDeepestInclude || file(path) != nullptr) return;
  File& added = files_.emplace_back(path);
  by_path_[fs::weakly_canonical(path)] = &added;
  if (!added.is_vhdl()) preprocess(added, depth);
}

void Library::include(const File& from, std::string_view quoted, int depth) {
  const std::string name = replace_all(quoted, "\"", "");
  std::vector<fs::path> folders = folders_;
  folders.insert(folders.begin(), from.path.parent_path());
  for (const fs::path& folder : folders) {
    std::error_code error;
    if (fs::is_regular_file(folder / name, error)) return add_file(folder / name, depth + 1);
  }
}

void Library::preprocess(File& file, int depth) {
  std::vector<Word> code;
  std::vector<Word> rest;
  Conditions conditions;
  std::vector<Macro*> defined;
  for (std::size_t at = 0, end = 0; at < file.words.size(); at = end) {
    const Word& word = file[at];
    const std::string& next = file[at + 1].key;
    const std::size_t taken = conditions.take(word, macros_.count(next) > 0);
    end = word.is("`define") ? end_of_definition(file, at) : at + std::max<std::size_t>(taken, 1);
    const bool acts = taken == 0 && conditions.active();
    if (acts && word.is("`include")) include(file, next, depth);
    if (acts && word.is("`define")) {
      Macro& macro = macros_[next] = read_macro(file, at + 1, end);
      macro.body.begin += rest.size() - at;
      macro.body.end += rest.size() - at;
      if (std::count(defined.begin(), defined.end(), &macro) == 0) defined.push_back(&macro);
    }
    std::vector<Word>& kept = acts && !word.is("`define") ? code : rest;
    for (std::size_t index = at; index < end; ++index) kept.push_back(file[index]);
  }
  for (Macro* macro : defined) {
    if (macro->body.file != &file) continue;
    macro->body.begin += code.size();
    macro->body.end += code.size();
  }
  file.code_size = code.size();
  file.words = std::move(code);
  file.words.insert(file.words.end(), rest.begin(), rest.end());
}

const File* Library::file(const fs::path& path) const {
  std::error_code error;
  const auto found = by_path_.find(fs::weakly_canonical(path, error));
  return found == by_path_.end() ? nullptr : found->second;
}

const Unit* Library::unit_at(Spot spot) const {
  for (const Unit& unit : contents_.units) {
    const Range& whole = unit.whole;
    if (whole.file == spot.file && whole.begin <= spot.index && spot.index <= whole.end) {
      return &unit;
    }
  }
  return nullptr;
}

const Macro* Library::macro(const std::string& name) const {
  const auto found = macros_.find(name);
  return found == macros_.end() ? nullptr : &found->second;
}

const Unit* Library::body_of(const std::string& name) const {
  const Unit* found = nullptr;
  for (const Unit& unit : contents_.units) {
    if (unit.body > 0 && unit.key == unit.whole.file->key_of(name)) found = &unit;
  }
  return found;
}

std::string_view Library::unit_key(Spot spot) const {
  const Unit* unit = unit_at(spot);
  return unit == nullptr ? std::string_view() : unit->key;
}

std::vector<const Declaration*> Library::declarations(const std::string& key, Spot use) const {
  std::vector<const Declaration*> own;
  std::vector<const Declaration*> shared;
  const std::string_view home = unit_key(use);
  const auto [first, last] = by_name_.equal_range(key);
  for (auto entry = first; entry != last; ++entry) {
    const Spot name = entry->second->name;
    if (name.file->language != use.file->language) continue;
    const std::string_view unit = unit_key(name);
    const bool later = name.file == use.file && name.index > use.index;
    if (unit == home && (own.empty() || !later)) own.push_back(entry->second);
    if (unit.empty()) shared.push_back(entry->second);
  }
  if (!own.empty() && !home.empty()) return own;
  // Two packages or headers may have the name, and then nothing here tells which is meant.
  if (shared.size() > 1) shared.clear();
  return shared;
}

std::size_t Library::position_of(const Declaration& parameter) const {
  return std::count_if(contents_.declarations.data(), &parameter, [&](const Declaration& other) {
    return other.kind == Declaration::Kind::Parameter && other.name.file == parameter.name.file &&
           unit_at(other.name) == unit_at(parameter.name);
  });
}

Range Library::value_of(const Declaration& constant,
                        const std::vector<std::string>& instances) const {
  Range value = constant.value;
  if (constant.kind != Declaration::Kind::Parameter) return value;
  const std::string unit = to_lower(unit_key(constant.name));
  const std::string name = to_lower(constant.name.word().key);
  for (const Override& given : contents_.overrides) {
    if (!given.unit.empty() && to_lower(given.unit) != unit) continue;
    if (given.parameter.empty() ? given.position != position_of(constant)
                                : to_lower(given.parameter) != name) {
      continue;
    }
    if (given.value.empty() || instances.empty()) continue;
    if (given.instance.empty()) value = given.value;
    if (std::count(instances.begin(), instances.end(), to_lower(given.instance)) > 0) {
      return given.value;
    }
  }
  return value;
}

}  // namespace lcdsim::written
