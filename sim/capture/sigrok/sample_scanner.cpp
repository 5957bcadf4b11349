#include "sim/capture/sigrok/sample_scanner.h"

#include <algorithm>
#include <cstring>

namespace lcdsim::capture {
namespace {

/// Samples that are compared in one go.
constexpr std::size_t kStretch = 256;

bool differ_under(const char* a, const char* b, const char* mask, std::size_t size) {
  std::uint64_t differences = 0;
  std::size_t i = 0;
  for (; i + 8 <= size; i += 8) {
    const auto word = [i](const char* bytes) {
      std::uint64_t value = 0;
      std::memcpy(&value, bytes + i, sizeof value);
      return value;
    };
    differences |= (word(a) ^ word(b)) & word(mask);
  }
  for (; i < size; ++i) differences |= (a[i] ^ b[i]) & mask[i];
  return differences != 0;
}

}  // namespace

SampleScanner::SampleScanner(std::size_t unit_size, std::vector<std::size_t> bits, Trace& trace)
    : unit_size_(unit_size), bits_(std::move(bits)), mask_(kStretch * unit_size, 0), trace_(trace) {
  for (const std::size_t bit : bits_) {
    for (std::size_t i = bit / 8; i < mask_.size(); i += unit_size) mask_[i] |= 1 << bit % 8;
  }
}

void SampleScanner::feed(std::string_view bytes) {
  if (!partial_.empty()) {
    const std::string_view rest = bytes.substr(0, unit_size_ - partial_.size());
    bytes.remove_prefix(rest.size());
    partial_ += rest;
    if (partial_.size() < unit_size_) return;
    scan(partial_);
  }
  const std::size_t whole = bytes.size() - bytes.size() % unit_size_;
  scan(bytes.substr(0, whole));
  partial_ = bytes.substr(whole);
}

/// A stretch that equals itself one sample earlier holds no change.
void SampleScanner::scan(std::string_view samples) {
  const std::size_t count = samples.size() / unit_size_;
  if (count > 0) take(samples.data(), count_);
  for (std::size_t first = 1; first < count; first += kStretch) {
    const std::size_t length = std::min(kStretch, count - first);
    const char* sample = samples.data() + first * unit_size_;
    const auto changes = [&](std::size_t run) {
      return differ_under(sample - unit_size_, sample, mask_.data(), run * unit_size_);
    };
    if (!changes(length)) continue;
    for (std::size_t i = 0; i < length; ++i, sample += unit_size_) {
      if (changes(1)) take(sample, count_ + first + i);
    }
  }
  count_ += count;
}

void SampleScanner::take(const char* sample, std::uint64_t index) {
  Levels levels;
  for (std::size_t probe = 0; probe < bits_.size(); ++probe) {
    const unsigned byte = static_cast<unsigned char>(sample[bits_[probe] / 8]);
    levels.high |= (byte >> bits_[probe] % 8 & 1) << probe;
  }
  trace_.put(static_cast<Ticks>(index), levels);
}

bool SampleScanner::finish() {
  trace_.finish(static_cast<Ticks>(count_));
  return partial_.empty();
}

}  // namespace lcdsim::capture
