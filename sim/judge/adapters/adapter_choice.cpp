#include "sim/judge/adapters/adapter_choice.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr std::array<std::string_view, 4> kChipTitles{"PCF8574", "PCF8574A", "MCP23008", "74HC595"};

Chip parse_chip(std::string_view name, const Place& place) {
  for (std::size_t index = 0; index < kChipTitles.size(); ++index) {
    if (name == to_lower(kChipTitles[index])) return static_cast<Chip>(index);
  }
  throw Error(place,
              quote(name) + " is not an adapter: use pcf8574, pcf8574a, mcp23008 or 74hc595");
}

/// Collects the items of a MAP.
class MapParser {
 public:
  MapParser(Chip chip, const Place& place) : choice_{chip, {}, {}}, chip_(chip), place_(place) {}

  void take(const std::string& item) {
    const std::size_t equals = item.find('=');
    const std::string key(trim(item.substr(0, equals)));
    const std::string value(trim(item.substr(equals + 1)));
    if (key == "address" || starts_with(key, "0x")) {
      take_address(value);
    } else if (equals == std::string::npos) {
      take_board(key);
    } else if (key == "db") {
      if (value.size() != 4) refuse("db takes the four bits of DB4 to DB7, as in db=4567");
      for (int line = 0; line < 4; ++line) take_pin(fmt::format("db{}", 4 + line), {value[line]});
    } else {
      take_pin(key, value);
    }
  }

  AdapterChoice finish() {
    if (board_named_ && !bits_.empty()) refuse("give a board's name or its pins, not both");
    if (!bits_.empty()) {
      choice_.map = {needed("rs"),
                     given("rw"),
                     needed("e"),
                     {needed("db4"), needed("db5"), needed("db6"), needed("db7")},
                     given("e2")};
    } else if (!board_named_ && chip_ <= Chip::Pcf8574a) {
      choice_.map = boards_with(chip_).front().map;
    }
    return choice_;
  }

 private:
  [[noreturn]] void refuse(const std::string& message) const { throw Error(place_, message); }

  void take_address(const std::string& text) {
    if (chip_ == Chip::Hc595) refuse("a 74HC595 has no address");
    if (choice_.address) refuse("the address is given twice");
    I2cAddress address = 0;
    const char* const end = text.data() + text.size();
    const bool hex = starts_with(text, "0x");
    const auto [stop, fault] = std::from_chars(text.data() + (hex ? 2 : 0), end, address, 16);
    if (!hex || stop != end || fault != std::errc{}) {
      refuse(quote(text) + " is not an address such as 0x27");
    }
    if (!choice_.could_be_at(address)) {
      const bool shifted = address % 2 == 0 && choice_.could_be_at(address / 2);
      refuse(fmt::format("no {} can be at {}{}", title_of(chip_), hex_text(address),
                         shifted ? "; give the 7-bit address, " + hex_text(address / 2) : ""));
    }
    choice_.address = address;
  }

  void take_board(const std::string& name) {
    if (std::exchange(board_named_, true)) refuse("give only one board");
    if (name == "auto") return;
    std::vector<std::string> names;
    for (const KnownBoard& board : boards_with(chip_)) {
      if (board.name == name) choice_.map = board.map;
      names.emplace_back(board.name);
    }
    if (choice_.map) return;
    refuse(fmt::format("{} is not a {} board: use {}, auto, or pins such as {}", quote(name),
                       title_of(chip_), join(names, ", "), boards_with(chip_).front().map.text()));
  }

  void take_pin(const std::string& pin, const std::string& value) {
    static const std::vector<std::string> pins{"rs", "rw", "e", "e2", "db4", "db5", "db6", "db7"};
    if (std::count(pins.begin(), pins.end(), pin) == 0) {
      refuse(quote(pin) + " is not a backpack's pin: use rs, rw, e, e2, db or db4 to db7");
    }
    const std::int64_t bit = to_integer(value).value_or(-1);
    if (bit < 0 || bit > 7)
      refuse(fmt::format("{} of {} is not a bit from 0 to 7", quote(value), pin));
    for (const auto& [other, its_bit] : bits_) {
      if (other == pin) refuse(pin + " is given twice");
      if (its_bit == bit) refuse(fmt::format("{} and {} are both on bit {}", other, pin, bit));
    }
    bits_[pin] = static_cast<int>(bit);
  }

  [[nodiscard]] std::optional<int> given(const std::string& pin) const {
    return bits_.count(pin) > 0 ? std::optional(bits_.at(pin)) : std::nullopt;
  }

  [[nodiscard]] int needed(const std::string& pin) const {
    if (const std::optional<int> bit = given(pin)) return *bit;
    refuse("the pin map lacks " + pin + "; a whole one is like rs=0,rw=1,e=2,db=4567");
  }

  AdapterChoice choice_;
  Chip chip_;
  const Place& place_;
  bool board_named_ = false;
  std::map<std::string, int> bits_;
};

}  // namespace

std::string PortMap::text() const {
  return fmt::format("rs={}{},e={}{},db={}", rs, rw ? fmt::format(",rw={}", *rw) : "", e,
                     e2 ? fmt::format(",e2={}", *e2) : "", fmt::join(db, ""));
}

const std::vector<KnownBoard>& boards_with(Chip chip) {
  static const std::vector<KnownBoard> pcf8574{{"usual", {0, 1, 2, {4, 5, 6, 7}}},
                                               {"mjkdz", {6, 5, 4, {0, 1, 2, 3}}},
                                               {"lcdxio", {4, 5, 6, {0, 1, 2, 3}}}};
  static const std::vector<KnownBoard> mcp23008{{"adafruit", {1, {}, 2, {3, 4, 5, 6}}},
                                                {"widehk", {4, 5, 7, {0, 1, 2, 3}}},
                                                {"jeelabs", {4, {}, 6, {0, 1, 2, 3}}},
                                                {"elecfreaks", {7, {}, 6, {5, 4, 3, 2}}},
                                                {"mlt", {1, {}, 3, {4, 5, 6, 7}}}};
  static const std::vector<KnownBoard> hc595{{"adafruit", {1, {}, 2, {6, 5, 4, 3}}}};
  if (chip == Chip::Hc595) return hc595;
  return chip == Chip::Mcp23008 ? mcp23008 : pcf8574;
}

std::optional<std::string> board_name(Chip chip, const PortMap& map) {
  for (const KnownBoard& board : boards_with(chip)) {
    if (board.map == map) return std::string(board.name);
  }
  return std::nullopt;
}

std::optional<SerialBus> AdapterChoice::bus() const {
  if (!chip) return std::nullopt;
  return chip == Chip::Hc595 ? SerialBus::Shift : SerialBus::I2c;
}

bool AdapterChoice::could_be_at(I2cAddress candidate) const {
  if (address) return candidate == *address;
  // Sellers call both kinds a PCF8574.
  const int first = candidate & ~7;
  return (first == 0x20 && chip != Chip::Pcf8574a) || (first == 0x38 && chip != Chip::Mcp23008);
}

Flag adapter_flag(std::optional<std::string>& given) {
  return {"--adapter", "NAME[:MAP]",
          "The backpack: pcf8574, mcp23008 or 74hc595, and its board, pins or address", &given};
}

AdapterChoice parse_adapter(std::string_view text, const Place& place) {
  const std::string lower = to_lower(text);
  const std::size_t colon = lower.find(':');
  MapParser parser(parse_chip(trim(std::string_view(lower).substr(0, colon)), place), place);
  if (colon != std::string::npos) {
    for (const std::string& item : split(lower.substr(colon + 1), ',')) parser.take(item);
  }
  return parser.finish();
}

std::string adapter_text(const AdapterChoice& choice) {
  const Chip chip = choice.chip.value_or(Chip::Pcf8574);
  return fmt::format(
      "{}:{}{}", to_lower(title_of(chip)),
      choice.map ? board_name(chip, *choice.map).value_or(choice.map->text()) : "auto",
      choice.address ? "," + hex_text(*choice.address) : "");
}

std::string title_of(Chip chip) {
  return std::string(kChipTitles.at(static_cast<std::size_t>(chip)));
}

std::string hex_text(std::uint8_t value) {
  return fmt::format("0x{:02X}", value);
}

}  // namespace lcdsim
