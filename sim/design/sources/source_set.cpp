#include "sim/design/sources/source_set.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "sim/support/cache.h"
#include "sim/support/files.h"
#include "sim/support/text.h"
#include "sim/support/text_file.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

constexpr int kDeepestFileList = 16;

struct ListWord {
  std::string text;
  Place place;
};

/// Replaces $NAME, ${NAME} and $(NAME).
std::string expand_variables(std::string text, const Place& place) {
  for (std::size_t start = text.find('$'); start != std::string::npos;) {
    const bool braced = text[start + 1] == '{' || text[start + 1] == '(';
    const std::size_t first = start + (braced ? 2 : 1);
    std::size_t end = first;
    while (std::isalnum(static_cast<unsigned char>(text[end])) != 0 || text[end] == '_') ++end;
    const std::string name = text.substr(first, end - first);
    const char* value = std::getenv(name.c_str());
    if (value == nullptr) throw Error(place, "the variable " + quote(name) + " is not set");
    text.replace(start, end + (braced ? 1 : 0) - start, value);
    start = text.find('$', start + std::string_view(value).size());
  }
  return text;
}

std::vector<ListWord> read_list_words(const fs::path& list) {
  const std::string text = read_source(list);
  std::vector<ListWord> words;
  Place place{list, 1};
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = std::string_view(text).substr(at);
    std::size_t end = at + 1;
    if (starts_with(rest, "//") || rest[0] == '#') {
      end = text.find_first_of("\r\n", at);
    } else if (starts_with(rest, "/*")) {
      end = std::min(text.find("*/", at), text.size()) + 2;
    } else if (rest[0] == '"') {
      end = std::min(text.find_first_of("\"\n", at + 1), text.size()) + 1;
      words.push_back({expand_variables(text.substr(at + 1, end - at - 2), place), place});
    } else if (std::isspace(static_cast<unsigned char>(rest[0])) == 0) {
      end = text.find_first_of(" \t\r\n", at);
      words.push_back({expand_variables(text.substr(at, end - at), place), place});
    }
    const std::string_view taken = rest.substr(0, end - at);
    place.line += std::count(taken.begin(), taken.end(), '\n');
    at += taken.size();
  }
  return words;
}

class SourceGatherer {
 public:
  SourceSet sources;

  void add_file(std::vector<fs::path>& list, const fs::path& path, const Place& place) {
    std::error_code error;
    if (!fs::is_regular_file(path, error)) {
      throw Error(place, fmt::format("{}: {}", path.string(),
                                     fs::exists(path, error) ? "not a file" : "no such file"));
    }
    if (seen_.insert(fs::canonical(path)).second) list.push_back(path);
  }

  void read_list(const fs::path& list, int depth) {
    if (depth > kDeepestFileList) throw Error({list}, "file lists are nested more than 16 deep");
    if (!lists_.insert(fs::weakly_canonical(list)).second) return;
    const std::vector<ListWord> words = read_list_words(list);
    for (std::size_t index = 0; index < words.size(); ++index) {
      const ListWord& word = words[index];
      const bool takes_value =
          word.text.size() == 2 && word.text[0] == '-' && contains("fFvyID", word.text.substr(1));
      if (takes_value && ++index == words.size()) {
        throw Error(word.place, word.text + " needs a value");
      }
      take(list, {takes_value ? word.text + words[index].text : word.text, word.place}, depth);
    }
  }

 private:
  /// Tools differ on whether a list's paths count from the list or from the working folder.
  static fs::path beside(const fs::path& list, const std::string& name) {
    std::error_code error;
    const fs::path near = list.parent_path() / name;
    return fs::exists(near, error) ? near : fs::path(name);
  }

  void take(const fs::path& list, const ListWord& word, int depth) {
    const std::string option = word.text.substr(0, 2);
    const std::string value = word.text.substr(option.size());
    if (starts_with(word.text, "+")) {
      take_plus_option(list, word);
    } else if (option == "-f" || option == "-F") {
      read_list(beside(list, value), depth + 1);
    } else if (option == "-v") {
      add_file(sources.libraries, beside(list, value), word.place);
    } else if (option == "-y") {
      add_library_folder(beside(list, value), word.place);
    } else if (option == "-I") {
      sources.include_folders.push_back(beside(list, value));
    } else if (option == "-D") {
      sources.defines.push_back(value);
    } else if (!starts_with(word.text, "-")) {
      add_file(sources.files, beside(list, word.text), word.place);
    } else if (option != "-W" && word.text != "-sv" && word.text != "-sverilog") {
      refuse(word);
    }
  }

  void take_plus_option(const fs::path& list, const ListWord& word) {
    const std::vector<std::string> parts = split(word.text.substr(1) + "+", '+');
    if (parts[0] != "incdir" && parts[0] != "define" && parts[0] != "libext") refuse(word);
    for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
      if (part->empty()) continue;
      if (parts[0] == "incdir") sources.include_folders.push_back(beside(list, *part));
      if (parts[0] == "define") sources.defines.push_back(*part);
    }
  }

  void add_library_folder(const fs::path& folder, const Place& place) {
    std::error_code error;
    const std::set<fs::path> files(fs::directory_iterator(folder, error), {});
    if (error) throw Error(place, folder.string() + ": " + error.message());
    for (const fs::path& file : files) {
      if (file.extension() == ".v" || file.extension() == ".sv") sources.libraries.push_back(file);
    }
  }

  [[noreturn]] static void refuse(const ListWord& word) {
    throw Error(word.place, "unknown option " + quote(word.text) +
                                "; a file list may hold files, -f, -v, -y, -I, -D, +incdir+ "
                                "and +define+");
  }

  std::set<fs::path> seen_;
  std::set<fs::path> lists_;
};

}  // namespace

std::vector<fs::path> SourceSet::search_folders() const {
  std::vector<fs::path> folders;
  const auto add = [&](const fs::path& folder) {
    const fs::path full = fs::weakly_canonical(fs::current_path() / folder);
    if (std::find(folders.begin(), folders.end(), full) == folders.end()) folders.push_back(full);
  };
  for (const fs::path& folder : include_folders) add(folder);
  for (const fs::path& file : files) add(file.parent_path());
  for (const fs::path& file : libraries) add(file.parent_path());
  add(".");
  // Paths in a project's sources often count from the folder above them.
  for (const fs::path& file : files) add(file.parent_path() / "..");
  return folders;
}

std::string read_source(const fs::path& path) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  if (error) throw Error({path}, "cannot read: " + error.message());
  if (size > kLargestSource) throw Error({path}, "is over 16 MiB long");
  std::string bytes = read_made_file(path);
  const Encoding encoding = detect_encoding(bytes);
  if (encoding.unit > 1) return decode_text(bytes, path);
  if (!contains(bytes, "\n")) std::replace(bytes.begin(), bytes.end(), '\r', '\n');
  return bytes.substr(encoding.mark);
}

SourceSet gather_sources(const DesignRequest& request) {
  SourceGatherer gatherer;
  gatherer.sources.include_folders = request.include_folders;
  for (const fs::path& list : request.file_lists) gatherer.read_list(list, 1);
  SourceSet& sources = gatherer.sources;
  for (const fs::path& file : request.files) gatherer.add_file(sources.files, file, request.place);
  sources.defines.insert(sources.defines.end(), request.defines.begin(), request.defines.end());
  if (sources.files.empty()) throw Error(request.place, "the design has no source files");
  return sources;
}

}  // namespace lcdsim
