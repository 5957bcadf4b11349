#include "sim/support/spool.h"

#include <unistd.h>

#include <algorithm>

#include "sim/support/error.h"

namespace lcdsim {
namespace {

constexpr std::size_t kSpoolInMemory = 1 << 18;
constexpr std::size_t kSpoolBlock = 1 << 16;

}  // namespace

void Spool::add_number(std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) tail_ += static_cast<char>(number | 0x80);
  tail_ += static_cast<char>(number);
  spill_if_long();
}

void Spool::add_text(std::string_view text) {
  add_number(text.size());
  tail_.append(text);
  spill_if_long();
}

void Spool::spill_if_long() {
  if (tail_.size() < kSpoolInMemory) return;
  if (on_disk_ == 0) file_ = Descriptor::scratch();
  file_.append(tail_);
  on_disk_ += tail_.size();
  tail_.clear();
}

std::uint64_t Spool::Cursor::number() {
  std::uint64_t result = 0;
  for (int shift = 0;; shift += 7) {
    const std::uint64_t part = byte();
    result |= (part & 0x7F) << shift;
    if (part < 0x80) return result;
  }
}

void Spool::Cursor::read_text(std::string& text) {
  text.resize(number());
  for (char& letter : text) letter = static_cast<char>(byte());
}

void Spool::Cursor::load() {
  if (loaded_ >= spool_.on_disk_) {
    block_ = spool_.tail_.substr(loaded_ - spool_.on_disk_, kSpoolBlock);
  } else {
    block_.resize(std::min<std::uint64_t>(kSpoolBlock, spool_.on_disk_ - loaded_));
    const ssize_t count = pread(spool_.file_.number(), block_.data(), block_.size(), loaded_);
    block_.resize(std::max<ssize_t>(count, 0));
  }
  if (block_.empty()) throw Error("cannot read back a temporary file");
  loaded_ += block_.size();
  next_ = 0;
}

}  // namespace lcdsim
