#include "sim/regression/scenario/host_steps.h"

#include <utility>

#include "sim/regression/scenario/step_list.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::uint8_t kClearDisplay = 0x01;
constexpr std::uint8_t kSetCgramAddress = 0x40;
constexpr std::uint8_t kSetDdramAddress = 0x80;
constexpr std::uint8_t kAddressBits = 0x7F;

std::vector<std::uint8_t> bytes_of(const TomlValue& value) {
  std::vector<std::uint8_t> bytes;
  for (const TomlValue& item : value.one_or_more()) {
    // Here "65" could as well mean two characters.
    if (item.is<std::string>()) item.fail("takes numbers with no quotes");
    bytes.push_back(item.integer(0, 255));
  }
  return bytes;
}

std::uint8_t glyph_row(const TomlValue& row) {
  if (!row.is<std::string>()) return row.integer(0, 255);
  const std::string& dots = row.text();
  if (dots.size() != kDotColumns || dots.find_first_not_of("#.") != std::string::npos) {
    row.fail("must have five of # and . in each row");
  }
  std::uint8_t bits = 0;
  for (const char dot : dots) bits = bits << 1 | (dot == '#' ? 1 : 0);
  return bits;
}

/// Plays the host on the command port of `lcd_master`.
class Host {
 public:
  Host(Scenario& scenario, StepList& list)
      : profile_(scenario.settings.profile), commands_(scenario.commands.value()), list_(list) {}

  void print(const TomlValue& text) {
    send(Access::WriteData, encode_text(text.text(), profile_.rom, text.place), text.place);
  }
  void instruction(const TomlValue& codes) {
    send(Access::Instruction, bytes_of(codes), codes.place);
  }
  void data(const TomlValue& codes) { send(Access::WriteData, bytes_of(codes), codes.place); }

  void clear(const TomlValue& yes) {
    if (!yes.boolean()) yes.fail("can only be true");
    selected_ = all_controllers();
    send(Access::Instruction, {kClearDisplay}, yes.place);
    selected_ = 1;
  }

  void move(const TomlValue& cell) {
    if (cell.list().size() != 2) cell.fail("must be [row, column]");
    const auto row = cell.list()[0].integer(1, profile_.geometry.rows) - 1;
    const auto column = cell.list()[1].integer(1, profile_.geometry.columns) - 1;
    for (const Segment& segment : profile_.geometry.segments()) {
      const auto offset = column - segment.first_column;
      if (segment.row != row || offset < 0 || offset >= segment.columns) continue;
      selected_ = 1U << segment.controller;
      send(Access::Instruction,
           {static_cast<std::uint8_t>(kSetDdramAddress | (segment.first_address + offset))},
           cell.place);
    }
  }

  void glyph(const TomlValue& number, const TomlValue& rows) {
    std::vector<std::uint8_t> dots;
    for (const TomlValue& row : rows.list()) dots.push_back(glyph_row(row));
    if (dots.size() > kTallDotRows) rows.fail("may have 8 rows, or 11 for the 5x10 font");
    const bool tall = dots.size() > kShortDotRows;
    dots.resize(tall ? kTallDotRows : kShortDotRows);
    const auto address = (number.integer(0, 7) & (tall ? 6 : 7)) * kShortDotRows;
    const std::uint8_t before = std::exchange(selected_, all_controllers());
    send(Access::Instruction, {static_cast<std::uint8_t>(kSetCgramAddress | address)},
         number.place);
    send(Access::WriteData, dots, rows.place);
    selected_ = before;
  }

  void controller(const TomlValue& which) {
    if (which.is<std::string>()) {
      static_cast<void>(which.choice({"both"}));
      selected_ = all_controllers();
    } else {
      selected_ = 1U << (which.integer(1, profile_.geometry.controllers()) - 1);
    }
  }

  void read(const TomlValue& expected) {
    const auto bytes = expected.is<std::string>()
                           ? encode_text(expected.text(), profile_.rom, expected.place)
                           : bytes_of(expected);
    if (bytes.empty()) expected.fail("is empty, so it would check nothing");
    for (const std::uint8_t byte : bytes) read_one(Access::ReadData, byte, 0xFF, expected.place);
  }
  void read_address(const TomlValue& expected) {
    read_one(Access::ReadStatus, expected.integer(0, kAddressBits), kAddressBits, expected.place);
  }

  void wait_until_idle(const Place& place) { wait_for("cmd_ready_o", place); }

 private:
  [[nodiscard]] std::uint8_t all_controllers() const {
    return (1U << profile_.geometry.controllers()) - 1;
  }

  void wait_for(const char* port, const Place& place) {
    list_.add(Step{WaitFor{{port, "1", place}, kStepTimeout}, place});
  }

  void send(Access access, const std::vector<std::uint8_t>& bytes, const Place& place) {
    for (const std::uint8_t byte : bytes) {
      commands_.push_back({access, byte, selected_});
      const std::vector<Assignment> values{{"cmd_rs_i", is_data(access) ? "1" : "0", place},
                                           {"cmd_read_i", is_read(access) ? "1" : "0", place},
                                           {"cmd_data_i", std::to_string(byte), place},
                                           {"cmd_select_i", std::to_string(selected_), place}};
      list_.add(Step{Handshake{values, "cmd_valid_i", "cmd_ready_o", kStepTimeout}, place});
    }
  }

  void read_one(Access access, std::uint8_t value, std::uint8_t mask, const Place& place) {
    if (selected_ == 3) throw Error(place, "only one controller can be read at a time");
    send(access, {0}, place);
    wait_for("rsp_valid_o", place);
    // The answer is held; by the time the master is idle the model has seen the read end.
    wait_until_idle(place);
    list_.add(Check{ReadCheck{selected_ - 1U, value, mask}, place}, "rsp_data_o");
  }

  const ModuleProfile& profile_;
  std::vector<HostCommand>& commands_;
  StepList& list_;
  std::uint8_t selected_ = 1;
};

}  // namespace

void read_host_steps(const TomlValue* steps, Scenario& scenario) {
  StepList list(scenario);
  Host host(scenario, list);
  const auto plain = [&host](const char* key, void (Host::*action)(const TomlValue&)) {
    return StepKind{key, {}, [&host, action](const TomlValue& value, const TomlValue&) {
                      (host.*action)(value);
                    }};
  };
  const auto glyph = [&host](const TomlValue& number, const TomlValue& step) {
    host.glyph(number, step.at("rows"));
  };
  list.read(steps,
            {plain("print", &Host::print),
             plain("move", &Host::move),
             plain("clear", &Host::clear),
             {"glyph", {"rows"}, glyph},
             plain("instruction", &Host::instruction),
             plain("data", &Host::data),
             plain("controller", &Host::controller),
             plain("read", &Host::read),
             plain("read_address", &Host::read_address)},
            [&host](const Place& place) { host.wait_until_idle(place); });

  const Place& file = scenario.design.place;
  host.wait_until_idle(file);
  list.add(Step{WaitCycles{2}, file});
  list.add(Check{EndCheck{}, file}, "error_o");
  scenario.script.stop_after_steps = !scenario.script.duration;
}

}  // namespace lcdsim
