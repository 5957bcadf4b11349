#include "sim/support/descriptor.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>

#include "sim/support/cleanup.h"
#include "sim/support/error.h"

namespace lcdsim {
namespace {

[[noreturn]] void refuse_scratch(int error) {
  throw Error({std::filesystem::temp_directory_path()},
              fmt::format("cannot write a temporary file: {}; set TMPDIR to another folder",
                          std::strerror(error)));
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Descriptor Descriptor::scratch() {
  std::string name = std::filesystem::temp_directory_path() / "lcdsim-XXXXXX";
  int number = -1;
  int error = 0;
  Cleanup::without_interruption([&] {
    number = mkostemp(name.data(), O_CLOEXEC);
    error = errno;
    if (number >= 0) unlink(name.c_str());
  });
  if (number < 0) refuse_scratch(error);
  return Descriptor(number);
}

void Descriptor::append(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = write(number_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) refuse_scratch(errno);
    if (written > 0) bytes.remove_prefix(written);
  }
}

}  // namespace lcdsim
