#include "sim/cosim/explore/recovery_check.h"

#include <fmt/format.h>

namespace lcdsim {
namespace {

ModuleOptions switched_on_at(ModuleOptions options, Picoseconds time) {
  options.start = time;
  options.powered_for.reset();
  return options;
}

}  // namespace

RecoveryCheck::RecoveryCheck(const Baseline& baseline, const BenchSettings& settings,
                             Picoseconds time, const Pins& pins, bool undisturbed)
    : baseline_(baseline),
      undisturbed_(undisturbed),
      fresh_(settings.profile, switched_on_at(settings.options, time)) {
  fresh_.observe(*this);
  fresh_.apply(time, pins);
}

void RecoveryCheck::on_transfer(const Transfer& transfer, const ControllerState& /*state*/) {
  if (!is_read(transfer.access) && opening_.size() < baseline_.opening.size())
    opening_.push_back(transfer.data);
}

void RecoveryCheck::note_write(const Module& warm) {
  was_steady_again_ =
      was_steady_again_ || display_digest(warm.controllers()) == baseline_.steady_display;
}

std::optional<Screen> RecoveryCheck::screen_missed(const Module& warm, Picoseconds time) {
  fresh_.advance(time);
  const Screen shown = warm.screen();
  const Screen meant = fresh_.screen();
  const bool started_again = opening_ == baseline_.opening && meant.on() && !meant.empty();
  if (started_again && !first_other_row(shown, meant)) return std::nullopt;

  // A reset need not start the module again, but then the old screen must come back or stay.
  const std::optional<Screen>& steady = baseline_.steady_screen;
  const bool comparable = undisturbed_ && steady;
  if (comparable && (was_steady_again_ || !first_other_row(shown, *steady))) return std::nullopt;
  if (comparable) return steady;
  return started_again ? std::optional(meant) : std::nullopt;
}

std::optional<int> first_other_row(const Screen& a, const Screen& b) {
  for (int row = 0; row < a.rows; ++row) {
    if (visible_row(a, row) != visible_row(b, row)) return row;
  }
  return std::nullopt;
}

std::string visible_row(const Screen& screen, int row) {
  std::string text;
  for (int column = 0; column < screen.columns; ++column) {
    const Cell& cell = screen.at(row, column);
    const bool plain =
        cell.character == cell.code && cell.code >= ' ' && cell.code <= '~' && cell.code != '\\';
    text += !cell.on ? " "
            : plain  ? std::string(1, static_cast<char>(cell.code))
                     : fmt::format("\\x{:02X}", cell.code);
  }
  return text.erase(text.find_last_not_of(' ') + 1);
}

}  // namespace lcdsim
