#include "sim/wave/track.h"

#include <cstring>

namespace lcdsim {
namespace {

struct ChangeHeader {
  std::int64_t time;
  std::uint64_t size;
};

}  // namespace

void Track::set(Picoseconds time, std::string_view value) {
  if (pending_time_ && value == pending_) return;
  if (!pending_time_ || time > *pending_time_) {
    store_pending();
    pending_time_ = time;
  }
  pending_ = value;
}

void Track::store_pending() {
  if (!pending_time_ || stored_ == pending_) return;
  const ChangeHeader header{pending_time_->count(), pending_.size()};
  backlog_.write({reinterpret_cast<const char*>(&header), sizeof header});
  backlog_.write(pending_);
  stored_ = pending_;
}

std::optional<Track::Change> Track::next() {
  store_pending();
  pending_time_.reset();
  ChangeHeader header{};
  const std::string_view bytes = backlog_.read(sizeof header);
  if (bytes.size() < sizeof header) return std::nullopt;
  std::memcpy(&header, bytes.data(), sizeof header);
  return Change{Picoseconds{header.time}, backlog_.read(header.size)};
}

}  // namespace lcdsim
