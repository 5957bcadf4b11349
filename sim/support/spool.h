#pragma once
#include <cstdint>
#include <string>
#include <type_traits>

#include "sim/support/descriptor.h"

namespace lcdsim {

/// Bytes to be read again later. All but the latest wait in a temporary file.
class Spool {
 public:
  /// Reads from the start. Any number may be at work at once.
  class Cursor {
   public:
    explicit Cursor(const Spool& spool) : spool_(spool) {}

    [[nodiscard]] bool at_end() const {
      return next_ == block_.size() && loaded_ == spool_.on_disk_ + spool_.tail_.size();
    }
    std::uint8_t byte() {
      if (next_ == block_.size()) load();
      return block_[next_++];
    }
    std::uint64_t number();
    /// Reuses the memory of `text`.
    void read_text(std::string& text);
    template <typename Plain>
    Plain value() {
      Plain result{};
      for (std::size_t i = 0; i < sizeof result; ++i) reinterpret_cast<char*>(&result)[i] = byte();
      return result;
    }

   private:
    void load();

    const Spool& spool_;
    std::string block_;
    std::size_t next_ = 0;
    std::uint64_t loaded_ = 0;
  };

  /// Small numbers take few bytes.
  void add_number(std::uint64_t number);
  void add_text(std::string_view text);
  template <typename Plain>
  void add_value(const Plain& value) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    tail_.append(reinterpret_cast<const char*>(&value), sizeof value);
    spill_if_long();
  }

 private:
  void spill_if_long();

  Descriptor file_;
  std::uint64_t on_disk_ = 0;
  std::string tail_;
};

}  // namespace lcdsim
