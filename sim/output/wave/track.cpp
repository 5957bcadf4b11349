#include "sim/output/wave/track.h"

namespace lcdsim {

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
  spool_.add_value(*pending_time_);
  spool_.add_text(pending_);
  stored_ = pending_;
}

Track::Reader Track::read() {
  store_pending();
  return Reader(spool_);
}

bool Track::Reader::advance() {
  if (cursor_.at_end()) return false;
  time = cursor_.value<Picoseconds>();
  cursor_.read_text(value);
  return true;
}

}  // namespace lcdsim
