#include "sim/wave/trace.h"

#include <cstring>

namespace lcdsim {
namespace {

struct ChangeHeader {
  std::int64_t time;
  std::uint64_t size;
};

}  // namespace

void Trace::set(Picoseconds time, std::string_view value) {
  if (pending_time_ && value == pending_) return;
  if (!pending_time_ || time > *pending_time_) {
    store_pending();
    pending_time_ = time;
  }
  pending_ = value;
}

void Trace::store_pending() {
  if (!pending_time_ || stored_ == pending_) return;
  const ChangeHeader header{pending_time_->count(), pending_.size()};
  spool_.write({reinterpret_cast<const char*>(&header), sizeof header});
  spool_.write(pending_);
  stored_ = pending_;
}

std::optional<Trace::Change> Trace::next() {
  store_pending();
  pending_time_.reset();
  ChangeHeader header{};
  const std::string_view bytes = spool_.read(sizeof header);
  if (bytes.size() < sizeof header) return std::nullopt;
  std::memcpy(&header, bytes.data(), sizeof header);
  return Change{Picoseconds{header.time}, spool_.read(header.size)};
}

}  // namespace lcdsim
