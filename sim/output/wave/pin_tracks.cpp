#include "sim/output/wave/pin_tracks.h"

#include "sim/judge/stamp.h"

namespace lcdsim {
namespace {

Track pin_track(const char* name, std::uint32_t width = 1) {
  return Track({{kPinScope}, name, WaveSignal::Kind::Bits, width});
}

std::string_view digit_of(Level level) {
  return std::string_view("01xz").substr(static_cast<std::size_t>(level), 1);
}

}  // namespace

PinTracks::PinTracks(const BenchSettings& settings)
    : enables_{pin_track("e"), pin_track("e2")},
      rs_(pin_track("rs")),
      rw_(pin_track("rw")),
      db_(pin_track("db [7:0]", 8)),
      enable_only_(settings.options.enable_only),
      second_enable_(settings.profile.geometry.controllers() > 1 &&
                     settings.options.second_enable_connected) {}

void PinTracks::on_pins(Picoseconds time, const Pins& pins) {
  for (std::size_t index = 0; index < kMaxControllers; ++index) {
    enables_[index].set(time, digit_of(pins.e[index]));
  }
  second_enable_ = second_enable_ || pins.e[1] == Level::High;
  rs_.set(time, digit_of(pins.rs));
  rw_.set(time, digit_of(pins.rw));
  master_ = pins.db;
  show_data(time);
}

void PinTracks::on_drive(Picoseconds time, DataBus db) {
  answer_ = db;
  show_data(time);
}

void PinTracks::show_data(Picoseconds time) {
  const DataBus wires = resolve(master_, answer_);
  low_lines_used_ |= ~(wires.floating | wires.unknown) & 0x0F;
  std::array<char, 8> digits{};
  for (int line = 0; line < 8; ++line) digits[7 - line] = digit_of(wires.line(line))[0];
  db_.set(time, {digits.data(), digits.size()});
}

std::vector<Track*> PinTracks::tracks() {
  db_.signal().low_nibble_idle = low_lines_used_ == 0;
  std::vector<Track*> result{&enables_[0]};
  if (second_enable_) result.push_back(&enables_[1]);
  if (!enable_only_) result.insert(result.end(), {&rs_, &rw_, &db_});
  return result;
}

}  // namespace lcdsim
