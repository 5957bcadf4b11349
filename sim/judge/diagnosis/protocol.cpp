#include <algorithm>
#include <utility>

#include "sim/judge/diagnosis/suspects.h"

namespace lcdsim {
namespace {

Finding protocol_note(Cause cause, Picoseconds time, std::vector<std::string> details = {}) {
  return {Rule::Protocol, cause, Severity::Note, time, std::move(details)};
}

bool carries_data(const Strobe& strobe) {
  return (strobe.db.floating & 0xF0) != 0xF0;
}

std::optional<Finding> find_odd_reads(const Case& run, const Strobes& strobes) {
  Replay replay(run);
  std::array<std::uint64_t, kMaxControllers> reads{};
  for (const Strobe& strobe : strobes) {
    std::uint64_t& count = reads[strobe.controller];
    const std::optional<Pulse>& half = replay.first_half(strobe.controller);
    if (!is_read(strobe.access) && half && is_read(half->access) && count % 2 == 1) {
      return protocol_note(Cause::OddReadPulses, strobe.time, {std::to_string(count)});
    }
    count = is_read(strobe.access) ? count + 1 : 0;
    replay.take(strobe);
  }
  return std::nullopt;
}

/// Looks among the reads that follow the last write.
std::optional<Finding> find_write_turned_read(const Case& run, const Strobes& strobes) {
  const auto is_write = [](const Strobe& strobe) { return !is_read(strobe.access); };
  const auto reads = std::find_if(strobes.rbegin(), strobes.rend(), is_write).base();
  if (reads == strobes.begin() || reads == strobes.end() || reads->access != Access::ReadStatus) {
    return std::nullopt;
  }
  // A live master gives itself away by driving DB again. A recording shows only that data reads
  // make no sense, or that the "answers" are not the module's.
  const bool live = run.module.options().origin == Origin::Live && !carries_data(*reads);
  const bool senseless =
      run.find(Cause::ReadWithoutAddress) != nullptr || run.find(Cause::DataDiffers) != nullptr ||
      run.find(Cause::UnknownOnRead) != nullptr || run.find(Cause::MasterDrivesRead) != nullptr;
  const auto first = std::find_if(reads, strobes.end(), [&](const Strobe& strobe) {
    return (live && carries_data(strobe)) || (senseless && strobe.access == Access::ReadData);
  });
  if (first == strobes.end()) return std::nullopt;
  return protocol_note(Cause::WriteBecameRead, first->time);
}

std::optional<Finding> find_bus_not_retaken(const Strobes& strobes) {
  for (std::size_t index = 0; index < strobes.size(); ++index) {
    if (is_read(strobes[index].access) || carries_data(strobes[index])) continue;
    if (index == 0 || !is_read(strobes[index - 1].access)) break;
    return protocol_note(Cause::BusNotRetaken, strobes[index].time);
  }
  return std::nullopt;
}

/// An analyser sees a released bus as all ones. A bar of full blocks is all ones too, but its host
/// shows elsewhere that it can write after a read.
std::optional<Finding> find_writes_all_ones(const Case& run, const Strobes& strobes) {
  Replay replay(run);
  std::optional<Picoseconds> first;
  std::uint64_t before_any_read = 0;
  std::uint64_t all_ones = 0;
  bool after_read = false;
  bool instruction = false;
  for (const Strobe& strobe : strobes) {
    const std::optional<Transfer> byte = replay.take(strobe);
    if (!byte) continue;
    const bool follows_read = std::exchange(after_read, is_read(byte->access));
    if (after_read) continue;
    if (follows_read && byte->data != 0xFF) return std::nullopt;
    if (follows_read && !first) first = byte->start;
    if (!first) ++before_any_read;
    if (!first || byte->data != 0xFF) continue;
    ++all_ones;
    instruction = instruction || byte->access == Access::Instruction;
  }
  const bool clear = instruction || (all_ones >= 2 && before_any_read >= 2);
  if (!first || !clear || run.is_met_by(run.module.screen())) return std::nullopt;
  return protocol_note(Cause::WritesAllOnes, *first);
}

std::optional<Finding> find_enable_held(const Case& run) {
  const std::optional<CrowdedPulse>& pulse = run.evidence.crowded_pulse();
  if (!pulse) return std::nullopt;
  // On a shared bus DB may move under E to no harm, so there must be harm to explain, or
  // characters that come at the pace of writes.
  const Screen screen = run.module.intended_screen();
  const bool paced =
      pulse->changes >= 3 && (pulse->last_character - pulse->rise) / pulse->changes >=
                                 run.profile().execution.data * 3 / 4;
  // Cells that a recording never wrote may hold text, but not if its writes were all for nothing.
  const bool lost = visible_cells(screen) == 0 && (!shows_text(screen) || pulse->mixes_registers);
  if (!lost && !run.text_is_wrong() && (!paced || run.is_met_by(screen))) return std::nullopt;
  return protocol_note(Cause::EnableHeldHigh, pulse->rise, {std::to_string(pulse->changes)});
}

std::optional<Finding> find_low_lines_missing(const Case& run, const Strobes& strobes) {
  Replay replay(run);
  std::vector<Picoseconds> characters;
  for (const Strobe& strobe : strobes) {
    const std::optional<Transfer> byte = replay.take(strobe);
    if (byte && byte->four_bit) return std::nullopt;
    if (strobe.access == Access::WriteData && strobe.db.floating == 0x0F)
      characters.push_back(strobe.time);
  }
  if (characters.size() < 2) return std::nullopt;
  return protocol_note(Cause::LowLinesMissing, characters.front());
}

}  // namespace

std::optional<Finding> find_released_bus(const Case& run, const Strobes& strobes) {
  if (auto finding = find_bus_not_retaken(strobes)) return finding;
  const bool recorded = run.module.options().origin == Origin::Recorded;
  return recorded ? find_writes_all_ones(run, strobes) : std::nullopt;
}

std::optional<Finding> find_protocol_fault(const Case& run, const Strobes& strobes) {
  if (auto finding = find_odd_reads(run, strobes)) return finding;
  if (auto finding = find_write_turned_read(run, strobes)) return finding;
  if (auto finding = find_enable_held(run)) return finding;
  return find_low_lines_missing(run, strobes);
}

}  // namespace lcdsim
