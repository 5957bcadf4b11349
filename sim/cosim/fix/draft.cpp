#include "sim/cosim/fix/draft.h"

#include <unistd.h>

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "sim/support/process.h"
#include "sim/support/text.h"
#include "sim/support/text_file.h"

namespace lcdsim::fix {
namespace fs = std::filesystem;
namespace {

void add_code_unit(char32_t unit, Encoding encoding, std::string& bytes) {
  for (std::size_t index = 0; index < encoding.unit; ++index) {
    const std::size_t place = encoding.big_endian ? encoding.unit - 1 - index : index;
    bytes += static_cast<char>(unit >> 8 * place & 0xFF);
  }
}

/// Undoes what read_source did to `model`.
std::string encoded_like(const std::string& model, std::string_view text) {
  const Encoding encoding = detect_encoding(model);
  std::string bytes = model.substr(0, encoding.mark);
  if (encoding.unit == 1) {
    const bool returns_only = contains(model, "\r") && !contains(model, "\n");
    return bytes + (returns_only ? replace_all(text, "\n", "\r") : std::string(text));
  }
  for (const char32_t character : decode_utf8(text)) {
    const bool pair = encoding.unit == 2 && character > 0xFFFF;
    if (pair) add_code_unit(0xD800 + ((character - 0x10000) >> 10), encoding, bytes);
    add_code_unit(pair ? 0xDC00 + (character & 0x3FF) : character, encoding, bytes);
  }
  return bytes;
}

std::string path_from_here(const fs::path& file) {
  return file.lexically_proximate(fs::canonical(fs::current_path()));
}

/// As both git and patch read it, whatever characters it has.
std::string diff_label(const std::string& name) {
  std::string escaped;
  for (const char letter : name) {
    if (letter == '"' || letter == '\\' || letter == '\t' || letter == '\n') escaped += '\\';
    escaped += letter == '\t' ? 't' : letter == '\n' ? 'n' : letter;
  }
  if (escaped != name) return '"' + escaped + '"';
  return contains(name, " ") ? name + '\t' : name;
}

std::string line_end_of(const written::File& file) {
  return contains(file.text, "\r\n") ? "\r\n" : "\n";
}

std::string as_block(const written::File& file, const std::string& indent,
                     const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) {
    text += (line.empty() ? "" : indent + line) + line_end_of(file);
  }
  return text;
}

}  // namespace

std::string indent_at(written::Spot word) {
  const std::string& text = word.file->text;
  const std::size_t start = word.file->line_start(word.word().offset);
  return text.substr(start, text.find_first_not_of(" \t", start) - start);
}

Edit lines_before(written::Spot word, const std::string& indent,
                  const std::vector<std::string>& lines) {
  const written::File& file = *word.file;
  const std::size_t offset = word.word().offset;
  const std::size_t start = file.line_start(offset);
  const std::string block = as_block(file, indent, lines);
  if (start + indent_at(word).size() == offset) return {&file, start, 0, block};
  return {&file, offset, 0, line_end_of(file) + block};
}

Edit lines_after(written::Spot word, const std::string& indent,
                 const std::vector<std::string>& lines) {
  const written::File& file = *word.file;
  const std::size_t offset = word.word().end();
  const std::size_t next_line = file.text.find('\n', offset);
  const std::string_view rest =
      trim(std::string_view(file.text).substr(offset, next_line - offset));
  const std::string block = as_block(file, indent, lines);
  const bool ends_line = rest.empty() || starts_with(rest, "//") || starts_with(rest, "--");
  if (ends_line && next_line != std::string::npos) return {&file, next_line + 1, 0, block};
  return {&file, offset, 0, line_end_of(file) + block};
}

void Draft::set(const fs::path& original, std::string_view text) {
  if (changes_.count(original) == 0) {
    const std::string bytes = read_made_file(original);
    if (encoded_like(bytes, read_source(original)) != bytes) {
      throw Error({original}, "cannot be written back in its own encoding");
    }
    changes_[original].before = bytes;
  }
  Change& change = changes_[original];
  change.after = encoded_like(change.before, text);
}

std::string Draft::diff() const {
  std::string text;
  for (const auto& [file, change] : changes_) {
    const TemporaryDirectory scratch;
    write_file(scratch.path() / "before", change.before);
    write_file(scratch.path() / "after", change.after);
    const std::string name = path_from_here(file);
    const ProgramOutput output = run_program(
        {{require_program("diff", "lcdsim fix", "diffutils"), "-u", "--text", "--label",
          diff_label("a/" + name), "--label", diff_label("b/" + name), "before", "after"},
         scratch.path(),
         {"LC_ALL=C"}});
    if (output.exit.signal != 0 || output.exit.status > 1) {
      throw Error({name}, "diff failed: " + printable(output.text));
    }
    text += output.text;
  }
  return text;
}

std::vector<std::string> Draft::files() const {
  std::vector<std::string> names;
  names.reserve(changes_.size());
  for (const auto& [file, change] : changes_) names.push_back(path_from_here(file));
  return names;
}

void Draft::write() const {
  std::deque<AtomicFile> files;
  for (const auto& [file, change] : changes_) {
    const Place place{path_from_here(file)};
    if (read_made_file(file) != change.before) throw Error(place, "has changed since it was read");
    if (access(file.c_str(), W_OK) != 0) throw Error(place, "is read-only");
    files.emplace_back(file).stream() << change.after;
    fs::permissions(files.back().temporary_path(), fs::status(file).permissions());
  }
  for (AtomicFile& file : files) file.commit();
}

fs::path Copy::inside(const fs::path& original) const {
  return base_ / original.relative_path();
}

fs::path Copy::original_of(const fs::path& file) const {
  const fs::path real = fs::canonical(file);
  const fs::path within = real.lexically_relative(base_);
  return *within.begin() == ".." ? real : "/" / within;
}

void Copy::link_entries(const fs::path& folder) const {
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const fs::path real = entry.is_symlink(error) ? fs::canonical(entry, error) : entry.path();
    // The user's own link may lead to a file that is changed. A name that is taken stays as it is.
    const bool copied = entry.is_symlink(error) && !real.empty() && fs::exists(inside(real), error);
    fs::create_symlink(copied ? inside(real) : entry.path(), inside(entry), error);
  }
}

void Copy::stand_in_for(SourceSet& sources) {
  if (draft_.changes().empty()) return;
  std::set<fs::path> folders;
  for (const auto& [file, change] : draft_.changes()) folders.insert(file.parent_path());
  std::vector<fs::path> searched;
  for (const fs::path& folder : sources.search_folders()) {
    std::error_code error;
    if (!fs::is_directory(folder, error)) continue;
    folders.insert(fs::canonical(folder));
    searched.push_back(inside(fs::canonical(folder)));
  }
  // Every folder is made before any link, so that nothing is ever written through one.
  for (fs::path folder : std::set<fs::path>(folders)) {
    while (folder.has_relative_path()) folders.insert(folder = folder.parent_path());
  }
  for (const fs::path& folder : folders) {
    if (fs::is_symlink(inside(folder))) fs::remove(inside(folder));
    if (!fs::exists(inside(folder))) fs::create_directory(inside(folder));
  }
  for (const auto& [file, change] : draft_.changes()) {
    if (!fs::exists(fs::symlink_status(inside(file)))) write_file(inside(file), change.after);
  }
  for (const fs::path& folder : folders) link_entries(folder);

  const auto copy_of = [&](const fs::path& file) {
    return inside(fs::canonical(fs::absolute(file).parent_path())) / file.filename();
  };
  for (fs::path& file : sources.files) file = copy_of(file);
  for (fs::path& file : sources.libraries) file = copy_of(file);
  for (const auto& [file, library] : std::exchange(sources.vhdl_libraries, {})) {
    sources.vhdl_libraries[copy_of(file)] = library;
  }
  sources.include_folders = searched;
}

Draft Copy::edited(std::vector<Edit> edits) const {
  std::stable_sort(edits.begin(), edits.end(), [](const Edit& a, const Edit& b) {
    return std::tuple(a.file, a.offset, a.length > 0) < std::tuple(b.file, b.offset, b.length > 0);
  });
  Draft draft = draft_;
  for (auto edit = edits.begin(); edit != edits.end();) {
    const written::File& file = *edit->file;
    std::string text;
    std::size_t copied = 0;
    for (; edit != edits.end() && edit->file == &file; ++edit) {
      if (edit->offset < copied) continue;
      text += file.text.substr(copied, edit->offset - copied) + edit->text;
      copied = edit->offset + edit->length;
    }
    text += file.text.substr(copied);
    if (text != file.text) draft.set(original_of(file.path), text);
  }
  return draft;
}

}  // namespace lcdsim::fix
