#include "sim/judge/diagnosis/bursts.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lcdsim {
namespace {

/// The run of cells that shows this address, if any does.
const Segment* segment_showing(const std::vector<Segment>& segments, std::size_t controller,
                               int address) {
  const auto found = std::find_if(segments.begin(), segments.end(), [&](const Segment& segment) {
    return segment.controller == controller && address >= segment.first_address &&
           address < segment.first_address + segment.columns;
  });
  return found == segments.end() ? nullptr : &*found;
}

std::string hex_byte(int value) {
  return fmt::format("0x{:02X}", value);
}

/// `burst` from `start` on, without the blanks that pad it.
Codes text_from(const Burst& burst, std::size_t start) {
  Codes codes(burst.codes.begin() + static_cast<std::ptrdiff_t>(start), burst.codes.end());
  while (!codes.empty() && codes.back() == ' ') codes.pop_back();
  return codes;
}

/// A host that streams whole screens comes round to the top on purpose, and ends on a row's end.
bool writes_over_itself(const Burst& burst, std::size_t index, int columns) {
  constexpr std::size_t kCells = 80;
  const std::size_t length = burst.codes.size();
  return index >= kCells && length < 2 * kCells && length % columns != 0 &&
         !std::equal(burst.codes.begin() + kCells, burst.codes.end(), burst.codes.begin());
}

std::optional<Finding> follow_burst(const Case& run, const std::vector<Segment>& segments,
                                    const Burst& burst) {
  const Geometry& geometry = run.profile().geometry;
  const Segment* home = nullptr;
  for (std::size_t index = 0; index < burst.codes.size(); ++index) {
    const int address = burst.addresses[index];
    const Segment* here = segment_showing(segments, burst.first.controller, address);
    const bool reads_on = here != nullptr && (home == nullptr || here->row <= home->row + 1) &&
                          (home == nullptr || here->row >= home->row ||
                           home->row + 1 == geometry.rows || geometry.controllers() > 1);
    const auto note = [&](Cause cause, std::vector<std::string> details) {
      return Finding(Rule::Addressing, cause, Severity::Note, burst.times[index],
                     std::move(details));
    };
    if (reads_on && home != nullptr && here->row < home->row &&
        writes_over_itself(burst, index, geometry.columns)) {
      return note(Cause::TextWrapsToTop,
                  {std::to_string(home->row + 1), run.text_of(text_from(burst, index)),
                   std::to_string(here->row + 1)});
    }
    if (reads_on) home = here;
    if (reads_on || burst.codes[index] == ' ') continue;
    const std::string text = run.text_of(text_from(burst, index));
    if (home == nullptr) return note(Cause::TextBesideWindow, {text, hex_byte(address)});
    const std::string row = std::to_string(home->row + 1);
    if (here == nullptr) {
      const bool left_half = geometry.split_row && home->first_column == 0;
      return note(left_half ? Cause::TextRunsOffHalf : Cause::TextRunsOffRow,
                  {row, text, hex_byte(address)});
    }
    const Segment& next = segments.at(home->row + 1);
    return note(Cause::TextRunsIntoRow,
                {row, text, std::to_string(here->row + 1), std::to_string(next.row + 1),
                 hex_byte(0x80 + next.first_address)});
  }
  return std::nullopt;
}

}  // namespace

std::vector<Burst> bursts_of(const Case& run) {
  std::vector<Burst> bursts;
  const Transfer* previous = nullptr;
  for (const Transfer& write : run.evidence.writes()) {
    const Transfer* before = std::exchange(previous, &write);
    if (write.access != Access::WriteData) continue;
    if (before == nullptr || before->access != Access::WriteData ||
        before->controller != write.controller) {
      const bool addressed = before != nullptr && before->access == Access::Instruction &&
                             to_instruction(before->data) == Instruction::SetDdramAddress;
      bursts.push_back({write, addressed, {}, {}, {}});
    }
    bursts.back().codes.push_back(write.data);
    bursts.back().addresses.push_back(write.address.value_or(0));
    bursts.back().times.push_back(write.end);
  }
  return bursts;
}

std::optional<Finding> find_text_off_the_row(const Case& run, const std::vector<Burst>& bursts) {
  const std::vector<Segment> segments = run.profile().geometry.segments();
  for (const Burst& burst : bursts) {
    const TextEvents& events = run.evidence.text(burst.first.controller);
    if (burst.first.in_cgram || !burst.first.address || events.shifted) continue;
    auto finding = follow_burst(run, segments, burst);
    // A host that reads data back may keep its own there, and one that was joined may have shifted.
    const bool on_purpose = events.read_back || run.module.options().mid_stream;
    if (finding && (finding->cause != Cause::TextBesideWindow || !on_purpose)) return finding;
  }
  return std::nullopt;
}

}  // namespace lcdsim
