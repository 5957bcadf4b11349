#include "sim/cli/commands/design_flags.h"

#include <algorithm>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

ClockChoice parse_clock_flag(const std::string& text) {
  const Place place{"--clock"};
  if (!contains(text, "=")) return {"", parse_frequency(text, place), place};
  const Assignment given = parse_assignment(text, place.source, "[PORT=]FREQUENCY");
  return {given.name, parse_frequency(given.value, place), place};
}

ResetChoice parse_reset_flag(const std::string& text) {
  const Assignment given = parse_assignment(text, "--reset", "PORT=low or PORT=high");
  const std::string level = to_lower(trim(given.value));
  if (level != "low" && level != "high" && level != "0" && level != "1") {
    throw Error(given.place, quote(given.value) + " is not an active level: use low or high");
  }
  return {given.name, level == "high" || level == "1", given.place};
}

Kernel parse_kernel_flag(const std::string& text) {
  const std::string name = to_lower(trim(text));
  if (name == "direct") return Kernel::Direct;
  if (name == "systemc") return Kernel::SystemC;
  if (name == "ghdl") return Kernel::Ghdl;
  throw Error({"--kernel"}, quote(text) + " is not a kernel: use direct, systemc or ghdl");
}

/// Puts `item` in the place of any with the same `key`.
template <typename Item, typename Key>
void override_in(std::vector<Item>& items, Item item, Key Item::*key) {
  const auto same = [&](const Item& known) { return known.*key == item.*key; };
  const auto found = std::find_if(items.begin(), items.end(), same);
  (found == items.end() ? items.emplace_back() : *found) = std::move(item);
}

}  // namespace

Flags DesignFlags::flags() {
  return {
      {"--top", "MODULE", "The top module or entity, where the files hold several", &top_},
      {"--clock", "[PORT=]FREQUENCY", "The clock, such as 50MHz; one flag for each", &clocks_},
      {"--reset", "PORT=LEVEL", "A reset and its active level, low or high", &resets_},
      {"--pin", "ROLE=PORT",
       "Where a pin is: e, e2, rs, rw, db, db0 to db7; sda, scl; ser, sck, latch", &pins_},
      adapter_flag(adapter_),
      {"--tie", "PORT=VALUE", "Hold an input at a value", &ties_},
      {"--param", "NAME=VALUE", "Set a parameter of the top", &parameters_},
      {"-I", "FOLDER", "Look here for includes and memory images", &include_folders_},
      {"-D", "NAME[=VALUE]", "Define a macro", &defines_},
      {"-f", "FILE", "Read files, includes and macros from a list", &file_lists_},
      {"--kernel", "direct|systemc|ghdl", "What runs the design. Default direct", &kernel_},
  };
}

void DesignFlags::apply(DesignRequest& request) const {
  if (top_) request.top = *top_;
  if (kernel_) request.kernel = parse_kernel_flag(*kernel_);
  if (adapter_) request.adapter = parse_adapter(*adapter_, {"--adapter"});
  const bool had_one_clock = request.clocks.size() == 1;
  for (const std::string& text : clocks_) {
    ClockChoice clock = parse_clock_flag(text);
    if (had_one_clock && clock.port.empty()) clock.port = request.clocks[0].port;
    if (had_one_clock && request.clocks[0].port.empty()) request.clocks[0].port = clock.port;
    override_in(request.clocks, clock, &ClockChoice::port);
  }
  for (const std::string& text : resets_) {
    override_in(request.resets, parse_reset_flag(text), &ResetChoice::port);
  }
  for (const PinChoice& pin : parse_pin_choices(pins_)) {
    override_in(request.pins, pin, &PinChoice::role);
  }
  for (const std::string& text : ties_) {
    override_in(request.ties, parse_assignment(text, "--tie", "PORT=VALUE"), &Assignment::name);
  }
  for (const std::string& text : parameters_) {
    override_in(request.parameters, parse_assignment(text, "--param", "NAME=VALUE"),
                &Assignment::name);
  }
  request.include_folders.insert(request.include_folders.begin(), include_folders_.begin(),
                                 include_folders_.end());
  request.defines.insert(request.defines.end(), defines_.begin(), defines_.end());
  request.file_lists.insert(request.file_lists.end(), file_lists_.begin(), file_lists_.end());
}

DesignRequest DesignFlags::request(const std::vector<std::string>& files) const {
  DesignRequest request;
  request.files.assign(files.begin(), files.end());
  apply(request);
  if (request.files.empty() && request.file_lists.empty()) {
    throw Error("name the design's files, project or folder, or a list with -f; see --help");
  }
  return request;
}

}  // namespace lcdsim
