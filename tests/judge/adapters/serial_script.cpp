#include "tests/judge/adapters/serial_script.h"

#include <fmt/format.h>

#include "tests/harness/catch.h"

namespace lcdsim::test {

void SerialScript::set(bool data, bool clock, bool latch) {
  changes_.push_back({now_, data, clock, latch});
}

void SerialScript::start() {
  set(false, true);
  wait(high);
}

void SerialScript::stop() {
  bit(false);
  set(true, true);
  wait(2 * low);
}

void SerialScript::bit(bool value) {
  set(changes_.back().data, false);
  wait(hold);
  set(value, false);
  wait(low - hold);
  set(value, true);
  wait(high);
}

void SerialScript::byte(std::uint8_t value, bool acknowledged) {
  for (int index = 7; index >= 0; --index) bit((value >> index & 1) != 0);
  low += stretch;
  bit(!acknowledged);
  low -= stretch;
}

void SerialScript::write(int address, const Bytes& bytes, std::size_t refused_from) {
  start();
  byte(address << 1, refused_from > 0);
  for (std::size_t i = 0; i < bytes.size(); ++i) byte(bytes[i], refused_from > i + 1);
  stop();
}

void SerialScript::read(int address, const Bytes& bytes) {
  start();
  byte(address << 1 | 1, true);
  for (std::size_t i = 0; i < bytes.size(); ++i) byte(bytes[i], i + 1 < bytes.size());
  stop();
}

void SerialScript::shift(std::uint8_t value) {
  for (int index = 7; index >= 0; --index) bit((value >> index & 1) != 0);
  for (const bool latch : {true, false}) {
    set(changes_.back().data, false, latch);
    wait(low);
  }
}

std::string SerialScript::vcd(const std::vector<std::string>& names, Picoseconds period) const {
  std::string text = "$timescale 1ns $end\n";
  for (std::size_t i = 0; i < names.size(); ++i) {
    text += fmt::format("$var wire 1 {:c} {} $end\n", static_cast<char>('a' + i), names[i]);
  }
  text += "$enddefinitions $end\n";
  for (const Change& change : changes_) {
    const Picoseconds sampled = (change.time + period - Picoseconds{1}) / period * period;
    text += fmt::format("#{}\n{:d}a\n{:d}b\n", sampled / 1ns, change.data, change.clock);
    if (names.size() > 2) text += fmt::format("{:d}c\n", change.latch);
  }
  return text + fmt::format("#{}\n", (now_ + 1ms) / 1ns);
}

std::uint8_t BackpackDriver::word(bool rs, bool rw, bool e, int nibble) const {
  int value =
      light | (rs ? 1 << map.rs : 0) | (e ? 1 << map.e : 0) | (rw ? 1 << map.rw.value() : 0);
  for (int line = 0; line < 4; ++line) value |= (nibble >> line & 1) << map.db[line];
  return value;
}

void BackpackDriver::put(const Bytes& words) {
  constexpr std::uint8_t kGpio = 9;
  Bytes transfer;
  for (std::size_t i = 0; i < words.size(); ++i) {
    written.emplace_back(bus.now(), words[i]);
    if (chip == Chip::Hc595) {
      bus.shift(words[i]);
      continue;
    }
    if (transfer.empty() && chip == Chip::Mcp23008) transfer.push_back(kGpio);
    transfer.push_back(words[i]);
    if (in_one_transfer && i + 1 < words.size()) continue;
    bus.write(address, transfer, acknowledged ? SIZE_MAX : 0);
    transfer.clear();
  }
}

void BackpackDriver::nibble(bool rs, int value) {
  Bytes words{word(rs, false, true, value), word(rs, false, false, value)};
  if (sets_up) words.insert(words.begin(), words.back());
  put(words);
}

void BackpackDriver::byte(bool rs, std::uint8_t value) {
  nibble(rs, value >> 4);
  nibble(rs, value & 15);
  bus.wait(!rs && value == 0x01 ? after_clear : 100us);
}

void BackpackDriver::set_up_expander() {
  if (chip != Chip::Mcp23008) return;
  const std::size_t refused_from = acknowledged ? SIZE_MAX : 0;
  if (in_one_transfer) bus.write(address, {5, 0x20}, refused_from);
  bus.write(address, {0, 0}, refused_from);
}

void BackpackDriver::initialise() {
  bus.wait(50ms);
  for (const int value : {3, 3, 3, 2}) {
    nibble(false, value);
    bus.wait(5ms);
  }
  for (const std::uint8_t code : {0x28, 0x08, 0x01, 0x06, 0x0C}) byte(false, code);
}

void BackpackDriver::text(std::string_view codes) {
  for (const char code : codes) byte(true, code);
}

BackpackDriver& BackpackDriver::greet() {
  set_up_expander();
  initialise();
  text("Hello there");
  byte(false, 0xC0);
  text("line 2");
  return *this;
}

RecordingRequest with_adapter(const std::string& adapter, double hertz) {
  RecordingRequest request = hertz > 0 ? at_rate(hertz) : RecordingRequest{};
  if (!adapter.empty()) request.adapter = parse_adapter(adapter, {"--adapter"});
  return request;
}

void check_backpack_greeting(const RunResult& result) {
  CHECK(result.verdict == Verdict::Pass);
  CHECK(fired(result.findings).empty());
  CHECK(row_of(result.screen, 0) == "Hello there");
  CHECK(row_of(result.screen, 1) == "line 2");
}

}  // namespace lcdsim::test
