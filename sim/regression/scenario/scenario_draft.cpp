#include "sim/regression/scenario/scenario_draft.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/design/project/gather.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

std::string toml_string(std::string_view text) {
  std::string result = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') result += '\\';
    const bool control = static_cast<unsigned char>(letter) < 0x20 || letter == 0x7F;
    result += control ? fmt::format("\\u{:04X}", static_cast<int>(letter)) : std::string(1, letter);
  }
  return result + "\"";
}

std::string toml_key(const std::string& name) {
  const bool bare = std::all_of(name.begin(), name.end(), [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_';
  });
  return bare ? name : toml_string(name);
}

std::string toml_list(std::vector<std::string> items) {
  for (std::string& item : items) item = toml_string(item);
  return "[" + join(items, ", ") + "]";
}

std::string inline_table(const std::vector<Assignment>& entries) {
  std::vector<std::string> items;
  for (const Assignment& entry : entries) {
    const auto number = to_integer(entry.value);
    items.push_back(toml_key(entry.name) + " = " +
                    (number ? std::to_string(*number) : toml_string(entry.value)));
  }
  return "{" + join(items, ", ") + "}";
}

/// A line, or nothing if the table would be empty.
std::string toml_table(std::string_view key, const std::vector<Assignment>& entries) {
  return entries.empty() ? "" : fmt::format("{} = {}\n", key, inline_table(entries));
}

std::string path_from(const fs::path& folder, const fs::path& path) {
  return fs::proximate(fs::absolute(path), fs::absolute(folder / "."));
}

std::string path_list(std::string_view key, const std::vector<fs::path>& paths,
                      const fs::path& folder) {
  std::vector<std::string> names;
  names.reserve(paths.size());
  for (const fs::path& path : paths) names.push_back(path_from(folder, path));
  return names.empty() ? "" : fmt::format("{} = {}\n", key, toml_list(names));
}

std::vector<Assignment> pin_entries(const DesignInterface& design, const PinMap& pins) {
  std::vector<Assignment> entries;
  if (pins.serial) {
    for (const auto& [role, bit] : serial_parts(pins))
      entries.push_back({name_of(role), design.name_of({bit}), {}});
    return entries;
  }
  std::vector<SignalBit> data;
  for (std::size_t index = 0; index < kPinLines; ++index) {
    const std::optional<SignalBit>& bit = pins.lines[index];
    if (!bit) continue;
    entries.push_back({name_of(role_at(index)), design.name_of({*bit}), {}});
    if (role_at(index) >= PinRole::Db0) data.insert(data.begin(), *bit);
  }
  if (data.size() == 4 || data.size() == 8) {
    entries.resize(entries.size() - data.size());
    entries.push_back({"db", design.name_of(data), {}});
  }
  if (!pins[PinRole::Rw]) entries.push_back({"rw", "none", {}});
  const auto add_port = [&](PinRole role, const auto& lines) {
    std::vector<SignalBit> bits;
    for (const std::optional<SignalBit>& bit : lines) {
      if (bit && (bits.empty() || !same_bit(bits[0], *bit))) bits.insert(bits.begin(), *bit);
    }
    if (!bits.empty()) entries.push_back({name_of(role), design.name_of(bits), {}});
  };
  if (const std::optional<SplitBus>& split = pins.split) {
    add_port(split->drives_when_high ? PinRole::DbOe : PinRole::DbOen, split->enable);
    add_port(PinRole::DbIn, split->input);
  }
  return entries;
}

std::string wiring_lines(const DesignInterface& design, const Wiring& wiring) {
  std::vector<Assignment> clocks;
  std::vector<Assignment> resets;
  for (const ClockInput& clock : wiring.clocks) {
    const double hertz = clock.frequency.hertz;
    clocks.push_back(
        {design.name_of({clock.bit}),
         hertz >= 1e6 ? fmt::format("{:.15g}MHz", hertz / 1e6) : fmt::format("{:.15g}Hz", hertz),
         {}});
  }
  resets.reserve(wiring.resets.size());
  for (const ResetInput& reset : wiring.resets) {
    resets.push_back({design.name_of({reset.bit}), reset.active_high ? "high" : "low", {}});
  }
  const std::vector<Assignment> ties = tie_values(design, wiring);
  return toml_table("clock", clocks) + (resets.empty() ? "" : "# The active level.\n") +
         toml_table("reset", resets) + toml_table("pins", pin_entries(design, wiring.pins)) +
         (ties.empty() ? "" : "# The other inputs hold these values until a step sets them.\n") +
         toml_table("ties", ties);
}

std::string design_table(const DesignRequest& request, const DesignInterface& design,
                         const Wiring& wiring, const fs::path& folder) {
  std::string text = "\n[design]\n";
  std::vector<fs::path> files;
  for (const fs::path& file : request.files) {
    if (is_project_or_folder(file)) {
      text += "project = " + toml_string(path_from(folder, file)) + "\n";
    } else {
      files.push_back(file);
    }
  }
  text += path_list("files", files, folder) + path_list("file_lists", request.file_lists, folder) +
          path_list("include", request.include_folders, folder);
  if (!request.defines.empty()) text += "defines = " + toml_list(request.defines) + "\n";
  if (request.adapter.chip)
    text += "adapter = " + toml_string(adapter_text(request.adapter)) + "\n";
  text += "top = " + toml_string(design.top) + "\n" + toml_table("parameters", request.parameters);
  return text + wiring_lines(design, wiring);
}

/// Commented steps that use the design's own ports.
std::string example_steps(const DesignInterface& design, const Wiring& wiring) {
  std::string steps = "  # {wait = \"20ms\"},\n";
  for (const Assignment& tie : tie_values(design, wiring)) {
    const bool one_bit = design.select(tie.name, {}).size() == 1;
    steps += one_bit ? fmt::format("  # {{pulse = {{{} = {}}}}},\n", toml_key(tie.name),
                                   tie.value == "0" ? 1 : 0)
                     : fmt::format("  # {{set = {{{} = 1}}}},\n", toml_key(tie.name));
  }
  for (std::size_t index = 0; index < design.ports.size(); ++index) {
    const Port& port = design.ports[index];
    if (port.direction != Direction::Out || port.width() > 1 || wiring.reserves({index, 0}))
      continue;
    const std::string name = to_lower(port.name());
    if (!contains(name, "busy") && !contains(name, "ready") && !contains(name, "done")) continue;
    steps += fmt::format("  # {{wait_for = {{{} = {}}}}},\n", toml_key(port.name()),
                         contains(name, "busy") ? 0 : 1);
  }
  return steps + "  # {expect_rows = [\"first row\", \"second row\"]},\n";
}

std::string toml_time(Picoseconds time) {
  return toml_string(format_time(time));
}

std::string time_line(std::string_view key, std::optional<Picoseconds> time) {
  return time ? fmt::format("{} = {}\n", key, toml_time(*time)) : "";
}

/// Gives what stands between a step's braces.
struct StepWriter {
  std::string operator()(const SetInputs& set) const { return "set = " + inline_table(set.values); }
  std::string operator()(const WaitTime& wait) const { return "wait = " + toml_time(wait.time); }
  std::string operator()(const WaitCycles& wait) const {
    return fmt::format("wait_cycles = {}", wait.cycles);
  }
  std::string operator()(const WaitFor& wait) const {
    return fmt::format("wait_for = {}, timeout = {}", inline_table({wait.condition}),
                       toml_time(wait.timeout));
  }
  std::string operator()(const Handshake& handshake) const {
    return fmt::format("handshake = {}, valid = {}, ready = {}, timeout = {}",
                       inline_table(handshake.values), toml_string(handshake.valid),
                       toml_string(handshake.ready), toml_time(handshake.timeout));
  }
  std::string operator()(const Mark& /*mark*/) const { return ""; }
};

std::string settings_lines(const BenchSettings& settings) {
  const std::vector<std::string> known = built_in_names();
  const std::string& name = settings.profile.name;
  std::string text =
      std::find(known.begin(), known.end(), name) != known.end()
          ? "module = " + toml_string(name) + "\n"
          : "# Give the file of the module " + toml_string(name) + " with --module.\n";
  if (const auto& fosc = settings.options.fosc) {
    text += fmt::format("fosc = \"{:.15g}Hz\"\n", fosc->hertz);
  }
  text += time_line("powered_for", settings.options.powered_for);
  if (settings.margin > Picoseconds{}) text += time_line("margin", settings.margin);
  if (settings.strict) text += "strict = true\n";
  std::vector<std::string> waived;
  waived.reserve(settings.waived.size());
  for (const Rule rule : settings.waived) waived.emplace_back(name_of(rule));
  return waived.empty() ? text : text + "waive = " + toml_list(waived) + "\n";
}

std::string board_table(const Board& board) {
  std::vector<Assignment> delays;
  for (std::size_t line = 0; line < kPinLines; ++line) {
    if (board.delays[line] == Picoseconds{}) continue;
    delays.push_back({name_of(role_at(line)), format_time(board.delays[line]), {}});
  }
  std::string text = time_line("rise_time", board.enable_rise) +
                     time_line("fall_time", board.enable_fall) + toml_table("delay", delays);
  if (board.io_volts) text += fmt::format("io_voltage = \"{}V\"\n", *board.io_volts);
  return text.empty() ? "" : "\n[board]\n" + text;
}

}  // namespace

std::string replay_scenario(const Replay& replay) {
  std::string text = "format = 1\n" + settings_lines(replay.settings) +
                     time_line("for", replay.script.duration) + "steps = [\n";
  for (const Step& step : replay.script.steps) {
    const std::string action = std::visit(StepWriter{}, step.action);
    if (!action.empty()) text += "  {" + action + "},\n";
  }
  text += "]\n" + design_table(replay.request, replay.design, replay.wiring, "") +
          board_table(replay.settings.board);
  return replay.rows.empty() ? text : text + "\n[expect]\nrows = " + toml_list(replay.rows) + "\n";
}

std::string draft_scenario(const DesignRequest& request, const Detection& detection,
                           const std::vector<std::string>& modules, const fs::path& folder) {
  const auto& [design, wiring] = detection;
  std::vector<std::string> names = modules;
  for (std::string& name : names) {
    if (ends_with(to_lower(name), ".toml")) name = path_from(folder, name);
  }
  std::string text = "# Run this file with: lcdsim run FILE\nformat = 1\n";
  text += "# `lcdsim modules` lists the others; \"all\" runs the five modules.\n";
  text += "module = " + (names.size() == 1 ? toml_string(names[0]) : toml_list(names)) + "\n";
  text += "# Without this, the run lasts until the screen settles or repeats.\n# for = \"200ms\"\n";
  text += "\n# What the host does once reset has ended.\nsteps = [\n" +
          example_steps(design, wiring) + "]\n";
  return text + design_table(request, design, wiring, folder) +
         "\n[expect]\n# The final screen.\n# rows = [\"first row\", \"second row\"]\n";
}

}  // namespace lcdsim
