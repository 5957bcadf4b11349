#pragma once
#include <map>

#include "sim/design/sources/source_set.h"
#include "sim/design/written/file.h"
#include "sim/support/files.h"

namespace lcdsim::fix {

/// Puts `text` in the place of some characters of a file.
struct Edit {
  const written::File* file;
  std::size_t offset;
  std::size_t length;
  std::string text;
};

[[nodiscard]] inline Edit replacement(written::Range words, std::string text) {
  const std::size_t offset = words.front().offset;
  return {words.file, offset, words.back().end() - offset, std::move(text)};
}

/// Whole lines, indented alike and ended as the file's are, before a word or after it.
[[nodiscard]] Edit lines_before(written::Spot word, const std::string& indent,
                                const std::vector<std::string>& lines);
[[nodiscard]] Edit lines_after(written::Spot word, const std::string& indent,
                               const std::vector<std::string>& lines);
/// The blanks that begin the word's line.
[[nodiscard]] std::string indent_at(written::Spot word);

/// New contents for some of the user's files, which stay as they are until `write`.
class Draft {
 public:
  struct Change {
    std::string before;  ///< Both as the bytes of a file.
    std::string after;
  };

  /// `text` is decoded, as read_source gives it. Error if it cannot be stored as the file was.
  void set(const std::filesystem::path& original, std::string_view text);

  [[nodiscard]] const std::map<std::filesystem::path, Change>& changes() const { return changes_; }
  /// A unified diff, with paths from the current folder.
  [[nodiscard]] std::string diff() const;
  /// Those that it changes, likewise.
  [[nodiscard]] std::vector<std::string> files() const;
  /// Error, with nothing written, if a file has changed meanwhile or cannot be replaced.
  void write() const;

 private:
  std::map<std::filesystem::path, Change> changes_;
};

/// A draft on disk: folders of links to the user's files, among which the changed ones are copies.
class Copy {
 public:
  explicit Copy(Draft draft) : draft_(std::move(draft)) {}

  [[nodiscard]] const Draft& draft() const { return draft_; }
  /// Makes `sources` mean this copy.
  void stand_in_for(SourceSet& sources);
  /// The user's own file.
  [[nodiscard]] std::filesystem::path original_of(const std::filesystem::path& file) const;
  /// The draft with further edits, to files of this copy. One that overlaps an earlier is dropped.
  [[nodiscard]] Draft edited(std::vector<Edit> edits) const;

 private:
  [[nodiscard]] std::filesystem::path inside(const std::filesystem::path& original) const;
  void link_entries(const std::filesystem::path& folder) const;

  Draft draft_;
  TemporaryDirectory root_;
  std::filesystem::path base_ = std::filesystem::canonical(root_.path());
};

}  // namespace lcdsim::fix
