#pragma once
#include <string>
#include <string_view>
#include <utility>

namespace lcdsim {

/// An open file, closed with this object.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  /// A temporary file with no name, so that nothing can leave it behind.
  [[nodiscard]] static Descriptor scratch();

  /// Error if the disk is full.
  void append(std::string_view bytes) const;
  [[nodiscard]] int number() const { return number_; }
  /// For libraries that open files themselves.
  [[nodiscard]] std::string path() const { return "/proc/self/fd/" + std::to_string(number_); }

 private:
  int number_;
};

}  // namespace lcdsim
