#include <fmt/format.h>

#include <algorithm>

#include "sim/judge/diagnosis/suspects.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

Finding blank_because(Cause cause, Severity severity, Picoseconds time,
                      std::vector<std::string> details = {}) {
  return {Rule::BlankScreen, cause, severity, time, std::move(details)};
}

/// "0x00-0x0F, 0x40-0x4F"
std::string window_of(const Case& run, std::size_t controller) {
  const ControllerState& state = run.module.controllers()[controller].state();
  std::vector<std::string> ranges;
  for (const Segment& segment : run.profile().geometry.segments()) {
    const int line = segment.first_address & 0x40;
    if (segment.controller != controller || (line != 0 && !state.two_lines)) continue;
    const auto shown_at = [&](int column) {
      return line +
             (segment.first_address - line + column + state.shift) % (state.two_lines ? 40 : 80);
    };
    ranges.push_back(fmt::format("0x{:02X}-0x{:02X}", shown_at(0), shown_at(segment.columns - 1)));
  }
  return join(ranges, ", ");
}

std::optional<Finding> find_text_outside(const Case& run, std::size_t controller, Picoseconds end) {
  const auto& ram = run.module.controllers()[controller].state().ddram;
  const auto visible = [&](std::uint8_t code) {
    return code >= kFirstRomCode && rom_dots(run.profile().rom, code) != Dots{};
  };
  const auto first = std::find_if(ram.begin(), ram.end(), visible);
  if (first == ram.end()) return std::nullopt;
  const auto last = std::find_if(ram.rbegin(), ram.rend(), visible).base();
  return blank_because(Cause::TextOutsideWindow, Severity::Warning, end,
                       {run.text_of(Codes(first, last)),
                        fmt::format("0x{:02X}", first - ram.begin()), window_of(run, controller)});
}

/// Unset where this controller holds no text.
std::optional<Finding> explain_hidden_text(const Case& run, std::size_t controller,
                                           Picoseconds end) {
  const TextEvents& text = run.evidence.text(controller);
  auto outside = find_text_outside(run, controller, end);
  if (run.module.controllers()[controller].state().display_on) return outside;
  if (!outside && (text.characters == 0 || text.cleared)) return std::nullopt;
  if (!text.switched_off) return blank_because(Cause::NeverSwitchedOn, Severity::Warning, end);
  return blank_because(Cause::SwitchedOff, Severity::Note, *text.switched_off);
}

/// One controller of a 40x4 can be off while the other shows text.
std::optional<Finding> find_dark_half(const Case& run, Picoseconds end) {
  for (std::size_t index = 0; index < run.profile().geometry.controllers(); ++index) {
    const TextEvents& text = run.evidence.text(index);
    if (text.visible_characters > 0 && !text.was_on && !text.cleared) {
      return blank_because(Cause::HalfNeverSwitchedOn, Severity::Warning, end,
                           {std::to_string(2 * index + 1), std::to_string(2 * index + 2),
                            fmt::format("E{}", index + 1)});
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Finding> explain_blank_screen(const Case& run) {
  const Activity& activity = run.module.activity();
  const std::vector<ControlEdge>& edges = run.evidence.edges();
  // With no pulses, `no-activity` is the reason.
  if (activity.pulses == 0 || edges.empty()) return std::nullopt;
  const Picoseconds end = edges.back().time;
  if (shows_text(run.module.screen())) return find_dark_half(run, end);
  if (activity.writes == 0 && activity.reads > 0) {
    return blank_because(Cause::OnlyReads, Severity::Note, edges.front().time);
  }
  if (shows_text(run.module.intended_screen())) {
    if (activity.dropped == 0) return std::nullopt;  // Stray pulses did it.

    return blank_because(Cause::TextDropped, Severity::Note, end);
  }
  for (std::size_t index = 0; index < run.profile().geometry.controllers(); ++index) {
    if (auto finding = explain_hidden_text(run, index, end)) return finding;
  }
  for (std::size_t index = 0; index < run.profile().geometry.controllers(); ++index) {
    const TextEvents& text = run.evidence.text(index);
    if (text.characters == 0) continue;
    return text.cleared && text.visible_characters > 0
               ? blank_because(Cause::EndsCleared, Severity::Note, *text.cleared)
               : blank_because(Cause::OnlyBlanksShown, Severity::Note, end);
  }
  return blank_because(Cause::NoTextSent, Severity::Note, end);
}

}  // namespace lcdsim
