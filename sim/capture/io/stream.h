#pragma once
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/support/descriptor.h"

namespace lcdsim::capture {

class ByteSource {
 public:
  virtual ~ByteSource() = default;
  /// Returns zero only at the end.
  virtual std::size_t read(char* into, std::size_t room) = 0;
  /// Whether the end came too soon, as a compressed file can tell.
  [[nodiscard]] virtual bool cut_short() const { return false; }
};

/// A window that moves along a source of bytes.
class Stream {
 public:
  /// The longest line or word that a reader can ask to see at once.
  static constexpr std::size_t kLongestRun = 1 << 20;
  /// This many bytes past the end of `view` may be read, for scanners that work in blocks.
  static constexpr std::size_t kSlack = 128;

  Stream(std::unique_ptr<ByteSource> source, std::string name);

  [[nodiscard]] std::string_view view() const { return {buffer_.data() + begin_, end_ - begin_}; }
  void drop(std::size_t count) { begin_ += count; }
  /// Makes `view` longer, and moves it. False at the end, or if it is over kLongestRun already.
  bool extend();
  /// At least `count` bytes, if there are that many.
  std::string_view peek(std::size_t count);

  [[nodiscard]] bool overfull() const { return end_ - begin_ > kLongestRun; }
  [[nodiscard]] bool cut_short() const { return source_->cut_short(); }
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::unique_ptr<ByteSource> source_;
  std::string name_;
  std::vector<char> buffer_;
  std::size_t read_size_ = 1 << 13;  ///< Small until the source proves to hold more.
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
};

/// Reads `file`, which must outlive the stream, from where it stands. Shows progress.
[[nodiscard]] Stream file_stream(const Descriptor& file, const std::string& name);
/// Unpacks gzip.
[[nodiscard]] Stream gunzipped(Stream packed);
/// Gives UTF-8 with no byte-order mark, and a line feed after each line.
[[nodiscard]] Stream as_text(Stream bytes);

}  // namespace lcdsim::capture
