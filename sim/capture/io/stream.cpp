#include "sim/capture/io/stream.h"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <functional>

#include "sim/support/progress.h"
#include "sim/support/text.h"
#include "sim/support/text_file.h"

namespace lcdsim::capture {
namespace {

/// Small enough to stay in the processor's cache between reading and scanning.
constexpr std::size_t kReadSize = 1 << 17;

class FileSource : public ByteSource {
 public:
  FileSource(const Descriptor& file, const std::string& name)
      : file_(file), name_(name), progress_("Reading " + printable(name)) {
    struct stat status {};
    if (fstat(file.number(), &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
  }

  std::size_t read(char* into, std::size_t room) override {
    ssize_t count = 0;
    while ((count = ::read(file_.number(), into, room)) < 0) {
      if (errno != EINTR)
        throw Error({name_}, fmt::format("cannot read: {}", std::strerror(errno)));
    }
    done_ += count;
    if (progress_.due()) {
      progress_.show(size_ > 0 ? fmt::format("{}%", done_ * 100 / size_)
                               : fmt::format("{} MB", done_ / 1'000'000));
    }
    return count;
  }

 private:
  const Descriptor& file_;
  std::string name_;
  Progress progress_;
  std::uint64_t size_ = 0;
  std::uint64_t done_ = 0;
};

class GzipSource : public ByteSource {
 public:
  explicit GzipSource(Stream packed) : packed_(std::move(packed)) {
    if (inflateInit2(&state_, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&state_); }

  std::size_t read(char* into, std::size_t room) override {
    state_.next_out = reinterpret_cast<Bytef*>(into);
    state_.avail_out = room;
    while (state_.avail_out == room && step()) {
    }
    unpacked_ += room - state_.avail_out;
    if (unpacked_ > kAlwaysUnpacked && unpacked_ / kHighestRatio > used_) {
      throw Error({packed_.name()},
                  fmt::format("expands more than {} times, which is over the limit. If it is a "
                              "real recording, unpack it first",
                              kHighestRatio));
    }
    return room - state_.avail_out;
  }
  [[nodiscard]] bool cut_short() const override { return in_member_; }

 private:
  static constexpr std::uint64_t kAlwaysUnpacked = 128 << 20;
  static constexpr std::uint64_t kHighestRatio = 400;

  bool step() {
    const std::string_view bytes = packed_.peek(1);
    // Zeros may pad the last member.
    if (!in_member_ && (bytes.empty() || bytes[0] == 0)) return false;
    state_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    state_.avail_in = bytes.size();
    const int outcome = inflate(&state_, Z_NO_FLUSH);
    packed_.drop(bytes.size() - state_.avail_in);
    used_ += bytes.size() - state_.avail_in;
    in_member_ = outcome != Z_STREAM_END;
    if (outcome == Z_STREAM_END) return inflateReset(&state_) == Z_OK;
    if (outcome == Z_OK || outcome == Z_BUF_ERROR) return outcome == Z_OK;
    throw Error({packed_.name()}, fmt::format("the gzip data is corrupt: {}",
                                              state_.msg != nullptr ? state_.msg : "no reason"));
  }

  Stream packed_;
  z_stream state_{};
  bool in_member_ = false;
  std::uint64_t used_ = 0;
  std::uint64_t unpacked_ = 0;
};

/// Rewrites a stream piece by piece.
class ConvertedSource : public ByteSource {
 public:
  /// Appends to the text, and returns the number of bytes that it used.
  using Conversion = std::function<std::size_t(std::string_view, std::string&)>;

  ConvertedSource(Stream input, Conversion convert)
      : input_(std::move(input)), convert_(std::move(convert)) {}

  std::size_t read(char* into, std::size_t room) override {
    if (given_ == text_.size()) {
      text_.clear();
      given_ = 0;
      input_.drop(convert_(input_.peek(4), text_));
    }
    const std::size_t count = text_.copy(into, room, given_);
    given_ += count;
    return count;
  }
  [[nodiscard]] bool cut_short() const override {
    return input_.cut_short() || !input_.view().empty();
  }

 private:
  Stream input_;
  Conversion convert_;
  std::string text_;
  std::size_t given_ = 0;
};

Stream converted(Stream input, ConvertedSource::Conversion convert) {
  std::string name = input.name();
  return {std::make_unique<ConvertedSource>(std::move(input), std::move(convert)), std::move(name)};
}

std::size_t returns_to_line_feeds(std::string_view bytes, std::string& text) {
  std::replace_copy(bytes.begin(), bytes.end(), std::back_inserter(text), '\r', '\n');
  return bytes.size();
}

}  // namespace

Stream::Stream(std::unique_ptr<ByteSource> source, std::string name)
    : source_(std::move(source)), name_(std::move(name)) {}

bool Stream::extend() {
  if (ended_ || overfull()) return false;
  std::copy(buffer_.begin() + begin_, buffer_.begin() + end_, buffer_.begin());
  end_ -= std::exchange(begin_, 0);
  buffer_.resize(std::max(buffer_.size(), end_ + read_size_ + kSlack));
  const std::size_t count = source_->read(buffer_.data() + end_, read_size_);
  if (count == read_size_) read_size_ = kReadSize;
  end_ += count;
  ended_ = count == 0;
  return !ended_;
}

std::string_view Stream::peek(std::size_t count) {
  while (view().size() < count && extend()) {
  }
  return view();
}

Stream file_stream(const Descriptor& file, const std::string& name) {
  return {std::make_unique<FileSource>(file, name), name};
}

Stream gunzipped(Stream packed) {
  std::string name = packed.name();
  return {std::make_unique<GzipSource>(std::move(packed)), std::move(name)};
}

Stream as_text(Stream bytes) {
  const Encoding encoding = detect_encoding(bytes.peek(8));
  bytes.drop(encoding.mark);
  if (encoding.unit > 1) {
    bytes = converted(std::move(bytes), [encoding](std::string_view wide, std::string& text) {
      return decode_wide(wide, encoding, text);
    });
  }
  const std::string_view start = bytes.peek(1 << 16);
  if (!contains(start, "\r") || contains(start, "\n")) return bytes;
  return converted(std::move(bytes), returns_to_line_feeds);
}

}  // namespace lcdsim::capture
