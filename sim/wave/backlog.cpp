#include "sim/wave/backlog.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <utility>

#include "sim/support/cleanup.h"
#include "sim/support/error.h"

namespace lcdsim {
namespace {

constexpr std::size_t kBacklogBlock = std::size_t{1} << 16;

[[noreturn]] void backlog_failed() {
  const std::string cause = std::strerror(errno);
  throw Error({std::filesystem::temp_directory_path()}, "cannot use a temporary file: " + cause);
}

std::FILE* nameless_file() {
  std::string name = std::filesystem::temp_directory_path() / "lcdsim-XXXXXX";
  int descriptor = -1;
  Cleanup::without_interruption([&] {
    descriptor = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor < 0) backlog_failed();
    unlink(name.c_str());
  });
  std::FILE* file = fdopen(descriptor, "w+b");
  if (file == nullptr) backlog_failed();
  return file;
}

}  // namespace

void Backlog::write(std::string_view bytes) {
  buffer_.append(bytes);
  if (buffer_.size() >= kBacklogBlock) spill();
}

void Backlog::spill() {
  if (!file_) file_.reset(nameless_file());
  if (std::fwrite(buffer_.data(), 1, buffer_.size(), file_.get()) != buffer_.size() ||
      std::fflush(file_.get()) != 0) {
    backlog_failed();
  }
  buffer_.clear();
}

std::string_view Backlog::read(std::size_t size) {
  if (!std::exchange(reading_, true) && file_) {
    spill();
    std::rewind(file_.get());
  }
  if (file_ && buffer_.size() - consumed_ < size) {
    buffer_.erase(0, std::exchange(consumed_, 0));
    const std::size_t kept = buffer_.size();
    buffer_.resize(kept + std::max(size, kBacklogBlock));
    buffer_.resize(kept + std::fread(&buffer_[kept], 1, buffer_.size() - kept, file_.get()));
    if (std::ferror(file_.get()) != 0) backlog_failed();
  }
  const std::string_view bytes = std::string_view(buffer_).substr(consumed_, size);
  consumed_ += bytes.size();
  return bytes;
}

}  // namespace lcdsim
