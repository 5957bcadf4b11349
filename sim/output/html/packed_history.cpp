#include "sim/output/html/packed_history.h"

#include <fmt/format.h>

#include "sim/output/text/tightest_margin.h"
#include "sim/output/text/transfer_text.h"

namespace lcdsim {
namespace {

std::string packed_time(std::optional<Picoseconds> time) {
  return time ? std::to_string(time->count()) : "";
}

std::string packed_text(const Transfer& transfer, Rom rom) {
  const bool character = transfer.access == Access::WriteData && !transfer.in_cgram;
  return fmt::format("0x{:02X}\t{}{}{}\t{}\t{}", transfer.data, transfer_text(transfer, rom),
                     transfer.controller > 0 ? " (E2)" : "", transfer.dropped ? " (dropped)" : "",
                     name_of(transfer.access),
                     character ? to_utf8(to_character(rom, transfer.data)) : "");
}

std::string packed_timing(const Transaction& transaction, const BenchSettings& settings) {
  const Transfer& transfer = transaction.transfer;
  const TightestMargin margin = tightest_margin(transaction, settings);
  std::string text = fmt::format("{};{};{};{};{}", name_of(margin.verdict), margin_text(margin),
                                 packed_time(transfer.waited), transfer.needed.count(),
                                 packed_pulse(transaction.first, transfer.start));
  if (transaction.second) text += ";" + packed_pulse(*transaction.second, transfer.start);
  return text;
}

}  // namespace

std::size_t StringTable::id_of(const std::string& text) {
  const auto [entry, added] = ids_.try_emplace(text, strings_.size());
  if (added) strings_.push_back(text);
  return entry->second;
}

std::string packed_pulse(const Pulse& pulse, Picoseconds origin) {
  std::string text =
      fmt::format("{},{},{},{},{},{},{}", (pulse.rise - origin).count(),
                  (pulse.fall - origin).count(), static_cast<int>(pulse.access), pulse.controller,
                  pulse.db.high, pulse.db.unknown, pulse.db.floating);
  for (const auto& interval : pulse.intervals) text += "," + packed_time(interval);
  return text;
}

PackedHistory::PackedHistory(const RunResult& run) {
  const ModuleProfile& profile = run.settings.profile;
  Controllers controllers = initial_controllers(profile, run.settings.options);
  first_screen = add_screen(render_screen(profile, controllers));
  if (!run.history) return;
  std::size_t screen = first_screen;
  Picoseconds last_start{};
  for (const Transaction& transaction : run.history->transactions) {
    const Transfer& transfer = transaction.transfer;
    if (!transfer.dropped && transfer.access != Access::ReadStatus) {
      controllers.at(transfer.controller).execute(transfer.access, transfer.data);
      screen = add_screen(render_screen(profile, controllers));
    }
    rows.push_back((transfer.start - last_start).count());
    for (const std::size_t id : {texts.id_of(packed_text(transfer, profile.rom)),
                                 timings.id_of(packed_timing(transaction, run.settings)), screen}) {
      rows.push_back(static_cast<std::int64_t>(id));
    }
    last_start = transfer.start;
  }
}

std::size_t PackedHistory::look_id(const Screen& screen, int row, int column) {
  const Cell& cell = screen.at(row, column);
  const Look look{screen.dots(row, column), cell.character,
                  cell.on && !(cell.known && cell.glyph_known)};
  Look& last = last_looks_.at(row * screen.columns + column);
  if (look.dots != last.dots || look.character != last.character || look.unknown != last.unknown) {
    std::string text;
    for (const std::uint8_t dots : look.dots)
      text += look.unknown ? '?' : static_cast<char>('A' + dots);
    last = look;
    last.id = looks.id_of(text + to_utf8(look.character));
  }
  return last.id;
}

std::size_t PackedHistory::add_screen(const Screen& screen) {
  last_looks_.resize(screen.cells.size());
  std::string text = fmt::format("{},{:d}", screen.dot_rows, screen.on());
  for (int row = 0; row < screen.rows; ++row) {
    std::string line;
    for (int column = 0; column < screen.columns; ++column) {
      if (column > 0) line += ',';
      line += fmt::format_int(look_id(screen, row, column)).c_str();
    }
    text += "," + std::to_string(lines.id_of(line));
  }
  return screens.id_of(text);
}

}  // namespace lcdsim
