#include "sim/judge/adapters/adapter.h"

namespace lcdsim {

Adapter::Adapter(const AdapterSetup& setup, AdapterLoad load)
    : setup_(setup),
      load_(std::move(load)),
      backpack_(setup.bus == SerialBus::I2c ? make_i2c_backpack(setup_, load_)
                                            : make_shift_backpack(setup_, load_)) {}

void Adapter::apply(Picoseconds time, const SerialLines& lines) {
  // A rebuilt bus has a whole byte at one instant.
  advance(setup_.decoded ? Picoseconds::max() : time);
  pending_ = {time, lines};
}

void Adapter::advance(Picoseconds time) {
  if (!pending_ || pending_->first >= time) return;
  const auto [when, lines] = *pending_;
  pending_.reset();
  clock_was_high_ = lines.clock != Level::Low;
  if (setup_.judged_from && when >= *setup_.judged_from) {
    setup_.judged_from.reset();
    backpack_->forget_faults();
  }
  backpack_->take(when, lines);
}

SerialLines Adapter::drive() const {
  return {backpack_->pulls_data_low() ? Level::Low : Level::Floating};
}

std::optional<Picoseconds> Adapter::next_drive_change() const {
  const bool clock_falls = pending_ && clock_was_high_ && pending_->second.clock == Level::Low;
  if (!clock_falls || setup_.bus != SerialBus::I2c) return std::nullopt;
  return pending_->first + std::chrono::nanoseconds{1};
}

void Adapter::finish() {
  advance(Picoseconds::max());
  settle();
}

}  // namespace lcdsim
