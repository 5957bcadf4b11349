#include "sim/support/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <cstring>
#include <sstream>

#include "sim/support/error.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void cannot_write(const fs::path& path, int error = errno) {
  throw Error({path}, fmt::format("cannot write: {}", std::strerror(error)));
}

void remove_quietly(const fs::path& path) {
  std::error_code ignored;
  if (!path.empty()) fs::remove_all(path, ignored);
}

void make_folder(const fs::path& folder, const fs::path& for_file) {
  std::error_code error;
  if (!folder.empty()) fs::create_directories(folder, error);
  if (error) cannot_write(for_file, error.value());
}

bool is_device_or_pipe(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

}  // namespace

AtomicFile::AtomicFile(const fs::path& path)
    : path_(path), cleanup_([this] { remove_quietly(temporary_); }) {
  std::error_code ignored;
  if (path.empty()) throw Error("an output's file name is empty");
  if (fs::is_directory(path, ignored)) cannot_write(path, EISDIR);
  // Renaming over a link would replace the link and leave its target stale.
  if (fs::is_symlink(path, ignored) && fs::is_regular_file(path, ignored)) {
    path_ = fs::canonical(path);
  }
  const fs::path folder = is_device_or_pipe(path) ? fs::temp_directory_path() : path_.parent_path();
  make_folder(folder, path);
  static std::atomic<unsigned> serial{0};
  Cleanup::without_interruption([&] {
    temporary_ = folder / fmt::format(".lcdsim-{}-{}.tmp", getpid(), serial++);
    if (!std::ofstream(temporary_)) cannot_write(path);
  });
}

std::ostream& AtomicFile::stream() {
  if (!stream_.is_open()) stream_.open(temporary_, std::ios::binary);
  return stream_;
}

void AtomicFile::commit() {
  if (stream_.is_open()) stream_.close();
  if (stream_.fail()) cannot_write(path_, errno == 0 ? EIO : errno);
  if (is_device_or_pipe(path_)) {
    std::ofstream device(path_, std::ios::binary);
    if (fs::file_size(temporary_) > 0)
      device << std::ifstream(temporary_, std::ios::binary).rdbuf();
    if (!device.flush()) cannot_write(path_);
  } else if (std::rename(temporary_.c_str(), path_.c_str()) != 0) {
    cannot_write(path_);
  }
}

void write_file(const fs::path& path, std::string_view contents) {
  AtomicFile file(path);
  file.stream() << contents;
  file.commit();
}

TemporaryDirectory::TemporaryDirectory(const fs::path& parent)
    : cleanup_([this] { remove_quietly(path_); }) {
  make_folder(parent, parent);
  std::string name = fs::absolute(parent) / "lcdsim-XXXXXX";
  Cleanup::without_interruption([&] {
    if (mkdtemp(name.data()) == nullptr) cannot_write(parent);
    path_ = name;
  });
}

fs::path installation_root() {
  return fs::read_symlink("/proc/self/exe").parent_path().parent_path();
}

std::string read_made_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw Error({path}, fmt::format("cannot read: {}", std::strerror(errno)));
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

void print(std::string_view text) {
  const bool written =
      std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0;
  // A reader that has seen enough, such as `head`, does not change the verdict.
  if (!written && errno != EPIPE) {
    throw Error({"standard output"}, fmt::format("cannot write: {}", std::strerror(errno)));
  }
}

}  // namespace lcdsim
