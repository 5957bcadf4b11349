#pragma once
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace lcdsim {

/// Bytes that are written once and then read once. Past a small buffer they wait in a nameless
/// temporary file, so that memory stays flat.
class Backlog {
 public:
  /// Error if the temporary folder is full.
  void write(std::string_view bytes);
  /// The next `size` bytes, or as many as are left. They last until the next call.
  [[nodiscard]] std::string_view read(std::size_t size);

 private:
  void spill();

  std::string buffer_;
  std::size_t consumed_ = 0;
  bool reading_ = false;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, &std::fclose};
};

}  // namespace lcdsim
