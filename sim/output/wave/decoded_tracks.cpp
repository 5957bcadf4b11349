#include "sim/output/wave/decoded_tracks.h"

#include <fmt/format.h>

#include <bitset>

#include "sim/output/text/transfer_text.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

constexpr int kAddressBits = 7;
constexpr std::size_t kLongestMark = 200;

Track decoded_bits(const std::string& name, std::uint32_t width = 1) {
  return Track({{"decoded"}, name, WaveSignal::Kind::Bits, width});
}

Track decoded_text(const std::string& name) {
  return Track({{"decoded"}, name, WaveSignal::Kind::Text, 1});
}

std::string mark_text(const Finding& finding) {
  std::string text = std::string(name_of(finding.rule)) + (finding.undecided ? "?" : "");
  if (!finding.measured || !finding.required) return text;
  return fmt::format("{} {} (limit {})", text, format_rough_time(*finding.measured),
                     format_rough_time(*finding.required));
}

/// A viewer joins equal values, which would turn "Hello" into "Helo". A space keeps them apart.
void show_anew(Track& track, Picoseconds time, const std::string& text) {
  track.set(time, track.value() == text ? text + " " : text);
}

}  // namespace

DecodedTracks::DecodedTracks(const BenchSettings& settings)
    : profile_(settings.profile),
      enable_only_(settings.options.enable_only),
      controllers_(initial_controllers(settings.profile, settings.options)),
      violation_(decoded_bits("violation")),
      finding_(decoded_text("finding")) {
  const Picoseconds start = settings.options.start;
  for (std::size_t index = 0; index < profile_.geometry.controllers(); ++index) {
    const std::string suffix = index == 0 ? "" : "2";
    Lane& lane = lanes_.emplace_back(Lane{
        decoded_text("transaction" + suffix), decoded_text("character" + suffix),
        decoded_bits("busy" + suffix), decoded_bits("address" + suffix + " [6:0]", kAddressBits)});
    lane.transaction.set(start, " ");
    lane.character.set(start, " ");
    lane.busy.set(start, "0");
    show_state(start, index);
  }
  for (int row = 1; row <= profile_.geometry.rows; ++row) {
    rows_.push_back(decoded_text(fmt::format("row{}", row)));
  }
  show_screen(start);
  violation_.set(start, "0");
  finding_.set(start, " ");
}

void DecodedTracks::on_pulse(const Pulse& pulse) {
  if (mark_ && pulse.rise > mark_->from) close_mark(pulse.rise);
  if (mark_) mark_->to = std::max(mark_->to, pulse.fall);
}

void DecodedTracks::on_transfer(const Transfer& transfer, const ControllerState& /*state*/) {
  Lane& lane = lanes_.at(transfer.controller);
  const std::string words =
      (transfer.dropped ? "DROPPED " : "") + transfer_text(transfer, profile_.rom);
  if (transfer.access == Access::ReadStatus) {
    lane.transaction.set(transfer.start, words);  // A run of equal polls reads best as one.
    return;
  }
  show_anew(lane.transaction, transfer.start, words);
  const bool character = transfer.access == Access::WriteData && !transfer.in_cgram;
  show_anew(lane.character, transfer.start,
            character ? to_utf8(to_character(profile_.rom, transfer.data)) : " ");
  if (transfer.dropped) return;
  controllers_.at(transfer.controller).execute(transfer.access, transfer.data);
  show_state(transfer.end, transfer.controller);
  show_screen(transfer.end);
}

void DecodedTracks::on_busy(Picoseconds time, std::size_t controller, bool busy) {
  lanes_.at(controller).busy.set(time, busy ? "1" : "0");
}

void DecodedTracks::on_finding(Picoseconds time, const Finding& occurrence) {
  if (occurrence.severity == Severity::Note) return;
  const Picoseconds from = occurrence.pulse ? occurrence.pulse->rise : time;
  if (mark_ && from > mark_->from) close_mark(from);
  if (!mark_) mark_ = Mark{from, time, ""};
  if (mark_->text.size() < kLongestMark) {
    mark_->text += (mark_->text.empty() ? "" : ", ") + mark_text(occurrence);
  }
}

void DecodedTracks::close_mark(std::optional<Picoseconds> next_pulse) {
  if (!mark_) return;
  const Picoseconds to = std::max(mark_->to, mark_->from + Picoseconds{1});
  violation_.set(mark_->from, "1");
  violation_.set(std::min(to, next_pulse.value_or(to)), "0");
  finding_.set(mark_->from, mark_->text);
  if (next_pulse) finding_.set(*next_pulse, " ");
  mark_.reset();
}

void DecodedTracks::show_state(Picoseconds time, std::size_t controller) {
  const ControllerState& state = controllers_.at(controller).state();
  lanes_.at(controller)
      .address.set(time, state.address_known ? std::bitset<kAddressBits>(state.address).to_string()
                                             : std::string(kAddressBits, 'x'));
}

void DecodedTracks::show_screen(Picoseconds time) {
  const Screen screen = render_screen(profile_, controllers_);
  for (int row = 0; row < screen.rows; ++row) {
    std::string text = screen.text(row);
    text.erase(text.find_last_not_of(' ') + 1);
    rows_.at(row).set(time, (screen.at(row, 0).on ? "\"" : "off \"") + text + "\"");
  }
}

std::vector<Track*> DecodedTracks::tracks() {
  close_mark(std::nullopt);
  std::vector<Track*> result;
  if (!enable_only_) {
    for (Lane& lane : lanes_) {
      result.insert(result.end(), {&lane.transaction, &lane.character, &lane.busy, &lane.address});
    }
    for (Track& row : rows_) result.push_back(&row);
  }
  result.insert(result.end(), {&violation_, &finding_});
  return result;
}

}  // namespace lcdsim
