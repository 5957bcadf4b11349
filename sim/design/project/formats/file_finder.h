#pragma once
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace lcdsim {

[[nodiscard]] std::string with_slashes(std::string_view written);

/// The file or folder that a path from Windows means: backslashes and case do not matter.
[[nodiscard]] std::optional<std::filesystem::path> find_as_written(
    const std::string& written, const std::filesystem::path& base);

/// For a path with a stale prefix: the longest end of it that exists in `base` or just above.
[[nodiscard]] std::optional<std::filesystem::path> find_by_tail(const std::string& written,
                                                                const std::filesystem::path& base);

/// Whether a path's words mark it as a backup, or as a copy that a tool made.
[[nodiscard]] bool looks_stale(const std::filesystem::path& path);

/// The files under one folder, listed when first needed.
class FileFinder {
 public:
  explicit FileFinder(std::filesystem::path root) : root_(std::move(root)) {}

  [[nodiscard]] const std::filesystem::path& root() const { return root_; }
  /// Sorted. Leaves out hidden folders and those where vendors' tools keep their work.
  [[nodiscard]] const std::vector<std::filesystem::path>& files();
  /// By its tail, or else the one file under the root whose path ends most like it.
  [[nodiscard]] std::optional<std::filesystem::path> find_moved(const std::string& written,
                                                                const std::filesystem::path& base);
  /// Judges only the part of the path below the root.
  [[nodiscard]] bool is_stale(const std::filesystem::path& file) const;

 private:
  std::filesystem::path root_;
  std::optional<std::vector<std::filesystem::path>> files_;
};

}  // namespace lcdsim
