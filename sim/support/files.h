#pragma once
#include <filesystem>
#include <fstream>
#include <string_view>

#include "sim/support/cleanup.h"

namespace lcdsim {

/// An output that appears whole or not at all. Without `commit`, the old file stays.
/// A device or pipe, which cannot be replaced, gets the contents copied into it.
class AtomicFile {
 public:
  /// Creates missing folders. Error if nothing can be written there.
  explicit AtomicFile(const std::filesystem::path& path);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// For libraries that open the file themselves.
  [[nodiscard]] const std::filesystem::path& temporary_path() const { return temporary_; }
  [[nodiscard]] std::ostream& stream();
  /// Error if any write through `stream` failed.
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path temporary_;
  Cleanup cleanup_;
  std::ofstream stream_;
};

void write_file(const std::filesystem::path& path, std::string_view contents);

/// A file that lcdsim or a tool wrote, byte for byte.
[[nodiscard]] std::string read_made_file(const std::filesystem::path& path);

/// Writes to standard output. Error if that fails, as on a full disk.
void print(std::string_view text);

/// A new folder that goes away with this object.
class TemporaryDirectory {
 public:
  explicit TemporaryDirectory(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  Cleanup cleanup_;
};

/// The folder that holds this program's bin, lib and share: an installation or the build tree.
[[nodiscard]] std::filesystem::path installation_root();

}  // namespace lcdsim
