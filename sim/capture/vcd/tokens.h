#pragma once
#include <string_view>

#include "sim/capture/io/stream.h"
#include "sim/support/error.h"

namespace lcdsim::capture {

/// The words of a VCD file, and the line that they are on.
class VcdTokens {
 public:
  explicit VcdTokens(Stream text) : text_(std::move(text)) {}

  /// Empty at the end. The view lasts until the next call.
  std::string_view next();
  /// Whether nothing followed the last word, so that it may be only the start of one.
  [[nodiscard]] bool ran_out() const { return ran_out_; }

  /// The text that is in memory and not yet read.
  [[nodiscard]] std::string_view ahead() const { return text_.view(); }
  /// Counts the times that the text in memory has been replaced.
  [[nodiscard]] std::uint64_t refills() const { return refills_; }
  void skip(std::size_t bytes, std::uint64_t lines) {
    text_.drop(bytes);
    line_ += lines;
  }

  [[nodiscard]] Place place() const { return {text_.name(), line_}; }
  [[nodiscard]] bool cut_short() const { return text_.cut_short(); }

 private:
  bool refill();

  Stream text_;
  std::uint64_t line_ = 1;
  std::uint64_t refills_ = 0;
  bool ran_out_ = false;
};

/// An identifier code as a number, never zero: its bytes if they fit, or else their hash.
[[nodiscard]] std::uint64_t vcd_key(std::string_view code);
/// The reverse. Empty for a hash.
[[nodiscard]] std::string vcd_code(std::uint64_t key);

/// Ignores letter case.
[[nodiscard]] bool is_keyword(std::string_view word, std::string_view keyword);

}  // namespace lcdsim::capture
