#include <fmt/format.h>

#include "sim/output/text/wording.h"
#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/judge/adapters/serial_script.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

std::string first_message(const RunResult& result) {
  return describe(result.findings.at(0), result).message;
}

/// What an analyser sees on the module's pins of `board`. RS lags by `skew` on every other write.
std::string pin_side_vcd(const BackpackDriver& driver, const PortMap& board,
                         Picoseconds skew = 0s) {
  std::string text = "$timescale 1ns $end\n";
  for (const std::string name : {"e", "rs", "rw", "d4", "d5", "d6", "d7"}) {
    text += fmt::format("$var wire 1 {0} {0} $end\n", name);
  }
  text += "$enddefinitions $end\n#0 0e 0rs 0rw 0d4 0d5 0d6 0d7\n";
  int rs_changes = 0;
  int rs = 0;
  for (const auto& [time, word] : driver.written) {
    text +=
        fmt::format("#{} {}e {}rw", time / 1ns, word >> board.e & 1, word >> board.rw.value() & 1);
    for (int line = 0; line < 4; ++line)
      text += fmt::format(" {}d{}", word >> board.db[line] & 1, 4 + line);
    if (rs != (word >> board.rs & 1)) {
      rs = 1 - rs;
      text += fmt::format("\n#{} {}rs", (time + ++rs_changes % 2 * skew) / 1ns, rs);
    }
    text += "\n";
  }
  return text + fmt::format("#{}\n", driver.bus.now() / 1ns);
}

TEST_CASE("The report names the chip, the address and the pin map that it inferred") {
  BackpackDriver driver{Chip::Pcf8574a, 0x3F, kMjkdzBoard};
  const RunResult result = judge_file(driver.greet().bus.vcd());
  check_backpack_greeting(result);
  CHECK_THAT(note_on(result, "adapter"),
             Contains("PCF8574A at 0x3F; pin map rs=6,rw=5,e=4,db=0123 (mjkdz), inferred"));
  CHECK(finding_with(result.findings, Cause::UnusualPinMap).severity == Severity::Note);
  CHECK(result.unchecked == std::set{Rule::Wiring});
}

TEST_CASE("A pin map that no known board has is followed, with a warning") {
  BackpackDriver driver{Chip::Pcf8574, 0x27, {2, {}, 0, {7, 6, 5, 4}}};
  const RunResult result = judge_file(driver.greet().bus.vcd());
  CHECK(row_of(result.screen, 0) == "Hello there");
  CHECK_THAT(first_message(result),
             Contains("No known PCF8574 board has the driver's pin map, rs=2,e=0,db=7654"));
}

TEST_CASE("A decoded E pulse lasts from one acknowledge to the next") {
  BackpackDriver driver;
  driver.in_one_transfer = true;
  CHECK(worst(judge_file(driver.greet().bus.vcd()), Rule::EnableWidth) == 90us);
}

TEST_CASE("Each limit of a PCF8574 passes at its value and fails below it") {
  const auto judged = [](Picoseconds low, Picoseconds high, Picoseconds hold) {
    BackpackDriver driver;
    driver.bus.low = low;
    driver.bus.high = high;
    driver.bus.hold = hold;
    return judge_file(driver.greet().bus.vcd());
  };
  check_backpack_greeting(judged(4700ns, 5300ns, 4450ns));
  check_backpack_greeting(judged(6us, 4us, 0s));
  CHECK_THAT(first_message(judged(4690ns, 5310ns, 0s)), Contains("tLOW of 4690 ns"));
  CHECK_THAT(first_message(judged(5us, 5us, 4760ns)), Contains("tSU;DAT of 240 ns"));
  CHECK_THAT(first_message(judged(4900ns, 4900ns, 0s)),
             Contains("SCL runs at 102 kHz; the PCF8574 allows 100 kHz"));
  const RunResult brief = judged(6010ns, 3990ns, 0s);
  std::vector<std::string> limits;
  for (const Finding& finding : brief.findings) {
    if (finding.rule == Rule::I2c) limits.push_back(finding.details.at(0));
  }
  CHECK_THAT(limits, Catch::UnorderedEquals<std::string>({"tHIGH", "tHD;STA", "tSU;STO"}));
}

TEST_CASE("An MCP23008 bears 1 MHz only from 4.5 V") {
  BackpackDriver driver{Chip::Mcp23008, 0x20, kAdafruitBoard};
  driver.bus.low = driver.bus.high = 500ns;
  driver.bus.hold = 0s;
  const std::string vcd = driver.greet().bus.vcd();
  check_backpack_greeting(judge_file(vcd));
  CHECK_THAT(first_message(judge_file(vcd, {}, "hd44780u-3v")), Contains("allows 400 kHz"));
}

TEST_CASE("An MCP23008's register pointer moves on unless it is told not to") {
  BackpackDriver driver{Chip::Mcp23008, 0x20, kAdafruitBoard};
  driver.set_up_expander();
  driver.initialise();
  driver.text("A");
  // GPIO, then OLAT, and the third byte lands in IODIR and lets go of E's neighbours.
  driver.in_one_transfer = true;
  driver.text("B");
  CHECK(row_of(judge_file(driver.bus.vcd()).screen, 0) != "AB");
}

TEST_CASE("An MCP23008 that is never set up fails if the recording is from power-on") {
  BackpackDriver driver{Chip::Mcp23008, 0x20, kAdafruitBoard};
  driver.initialise();
  driver.text("Hello");
  RecordingRequest request;
  request.start.mid_stream = false;
  const RunResult result = judge_file(driver.bus.vcd(), request);
  CHECK(result.verdict == Verdict::Fail);
  CHECK(result.findings.at(0).cause == Cause::ExpanderPinsAreInputs);
}

TEST_CASE("A scan that finds the backpack elsewhere names that address") {
  SerialScript bus;
  for (int address = 8; address < 0x78; ++address) bus.write(address, {}, address == 0x3F ? 1 : 0);
  for (int tries = 0; tries < 4; ++tries) bus.write(0x27, {}, 0);
  CHECK(first_message(judge_file(bus.vcd())) ==
        "Nothing acknowledges address 0x27, but a device answers at 0x3F");
}

TEST_CASE("A scan alone blames no one address") {
  const auto scan = [](int answering) {
    SerialScript bus;
    for (int address = 1; address < 0x7F; ++address) bus.write(address, {}, address == answering);
    return bus.vcd();
  };
  CHECK_THROWS_WITH(judge_file(scan(0x27)), Contains("devices answer at 0x27"));
  CHECK(finding_with(judge_file(scan(0x68)).findings, Cause::AddressUnanswered).details.at(0) ==
        "0x20-0x27 or 0x38-0x3F in a scan");
}

TEST_CASE("Lines that chatter as the power comes are no transfer to the backpack") {
  BackpackDriver driver;
  for (const auto& [data, clock] : {std::pair(false, true), {false, false}, {true, true}}) {
    driver.bus.set(data, clock);
    driver.bus.wait(1us);
  }
  check_backpack_greeting(judge_file(driver.greet().bus.vcd()));
}

TEST_CASE("A sound bus that is sampled too slowly never fails") {
  BackpackDriver driver;
  driver.bus.low = 5700ns;
  driver.bus.high = 4400ns;
  const Picoseconds period = GENERATE(2500ns, 4000ns, 4500ns, 5000ns, 6250ns, 8000ns, 10000ns);
  const RunResult result =
      judge_file(driver.greet().bus.vcd({"SDA", "SCL"}, period), at_rate(1s / period));
  CAPTURE(period.count());
  CHECK(result.verdict == (period <= driver.bus.high ? Verdict::Pass : Verdict::Inconclusive));
}

TEST_CASE("A stretched clock breaks no limit") {
  BackpackDriver driver;
  driver.bus.stretch = 37us;
  check_backpack_greeting(judge_file(driver.greet().bus.vcd()));
}

TEST_CASE("A bus with other devices and no display is refused, unless --adapter insists") {
  SerialScript bus;
  for (int round = 0; round < 40; ++round) bus.write(0x23, {static_cast<std::uint8_t>(round)});
  CHECK_THROWS_WITH(judge_file(bus.vcd()), Contains("no LCD traffic; devices answer at 0x23"));
  CHECK(judge_file(bus.vcd(), with_adapter("pcf8574")).verdict == Verdict::Fail);
}

TEST_CASE("Bytes that are sent to the port as if to the module are named as such") {
  SerialScript bus;
  for (const char code : std::string("\x38\x0C\x01\x06Hello, world")) {
    bus.write(0x27, {static_cast<std::uint8_t>(code)});
    bus.wait(2ms);
  }
  CHECK(judge_file(bus.vcd(), with_adapter("pcf8574")).findings.at(0).cause ==
        Cause::PinMapUnclear);
}

TEST_CASE("A driver for the other kind of expander is wiring") {
  const std::string of_pcf = BackpackDriver().greet().bus.vcd();
  CHECK_THAT(first_message(judge_file(of_pcf, with_adapter("mcp23008"))),
             Contains("pcf8574:usual, but the board has mcp23008"));
  const std::string of_mcp = BackpackDriver{Chip::Mcp23008, 0x20, kAdafruitBoard}.greet().bus.vcd();
  CHECK_THAT(first_message(judge_file(of_mcp, with_adapter("pcf8574"))),
             Contains("mcp23008:adafruit, but the board has pcf8574"));
}

TEST_CASE("--adapter is refused for a recording of the module's own pins") {
  CHECK_THROWS_WITH(
      judge_file(pin_side_vcd(BackpackDriver().greet(), kUsualBoard), with_adapter("pcf8574")),
      Contains("leave out --adapter"));
}

TEST_CASE("A line that is never high, and a byte that is cut short, are i2c") {
  CHECK(
      first_message(judge_file("$timescale 1us $end $var wire 1 a sda $end $var wire 1 b scl $end "
                               "$enddefinitions $end\n#0 1a 0b\n#9 0a\n#20\n")) ==
      "SCL is never high, so no transfer can start");
  BackpackDriver driver;
  SerialScript& bus = driver.greet().bus;
  bus.start();
  bus.byte(0x4E, true);
  for (int bits = 0; bits < 6; ++bits) bus.bit(true);
  bus.stop();
  CHECK(judge_file(bus.vcd()).findings.at(0).cause == Cause::ByteCutShort);
}

TEST_CASE("A second display is not passed in silence") {
  BackpackDriver driver;
  driver.greet().address = 0x26;
  driver.initialise();
  driver.text("other one");
  CHECK(fired(judge_file(driver.bus.vcd()).findings) == std::set<std::string>{"coverage"});
  CHECK(row_of(judge_file(driver.bus.vcd(), with_adapter("pcf8574:0x26")).screen, 0) ==
        "other one");
}

TEST_CASE("A recorded status is what the master read from the port") {
  BackpackDriver driver;
  driver.initialise();
  const int address = GENERATE(0x43, 0x44);
  driver.byte(false, 0xC3);
  for (const int nibble : {address >> 4, address & 15}) {
    driver.put({driver.word(false, true, false, 15), driver.word(false, true, true, 15)});
    driver.bus.read(0x27, {driver.word(false, true, true, nibble)});
    driver.put({driver.word(false, true, false, 15)});
  }
  driver.text("after");
  const RunResult result = judge_file(driver.bus.vcd());
  CHECK(result.activity.reads == 1);
  CHECK(fired(result.findings).count("read-mismatch") == (address == 0x43 ? 0 : 1));
}

TEST_CASE("Spikes, and data that an analyser sees move just before SCL falls, do no harm") {
  BackpackDriver driver;
  SerialScript seen;
  SerialScript::Change last = driver.greet().bus.changes().front();
  const auto at = [&](Picoseconds time, bool data, bool clock) {
    seen.wait(time - seen.now());
    seen.set(data, clock);
  };
  const auto& changes = driver.bus.changes();
  for (std::size_t i = 1; i < changes.size(); last = changes[i++]) {
    const SerialScript::Change& now = changes[i];
    if (last.clock && !now.clock) {
      if (changes[i - 1].data == changes[i - 2].data)
        at(now.time - 40ns, changes[i + 1].data, true);
      at(now.time, changes[i + 1].data, false);
      ++i;
      continue;
    }
    at(now.time, now.data, now.clock);
    if (last.clock) continue;
    at(now.time + 40ns, now.data, false);
    at(now.time + 80ns, now.data, true);
  }
  check_backpack_greeting(judge_file(seen.vcd({"SDA", "SCL"}, 40ns), at_rate(25e6)));
}

TEST_CASE("Probes with each other's names are known by their behaviour") {
  const RunResult result = judge_file(BackpackDriver().greet().bus.vcd({"SCL", "SDA"}));
  check_backpack_greeting(result);
  CHECK(note_on(result, "pins") == "sda=SCL scl=SDA (from their behaviour)");
}

TEST_CASE("--from and --to leave out the serial bus's faults too") {
  BackpackDriver driver;
  driver.bus.write(0x27, {0});
  driver.bus.write(0x27, {0}, 1);
  RecordingRequest request;
  request.from = driver.bus.now();
  request.to = driver.greet().bus.now();
  driver.bus.write(0x27, {0}, 1);
  CHECK(judge_file(driver.bus.vcd()).findings.at(0).count == 2);
  check_backpack_greeting(judge_file(driver.bus.vcd(), request));
}

TEST_CASE("On the module's pins, RS and E in one write are one tSP1 finding") {
  BackpackDriver driver;
  driver.sets_up = false;
  const Picoseconds period = GENERATE(40ns, 125ns, 1000ns);
  const RunResult result =
      judge_file(pin_side_vcd(driver.greet(), kUsualBoard, period), at_rate(1s / period));
  CHECK(fired(result.findings) == std::set<std::string>{"tSP1"});
  CHECK(result.findings.at(0).cause == Cause::RaisedWithEnable);
  CHECK(result.findings.at(0).count == 3);
  CHECK(row_of(result.screen, 0) == "Hello there");
}

TEST_CASE("On the module's pins, a driver for another board is wiring") {
  const bool mjkdz_driver = GENERATE(false, true);
  BackpackDriver driver{Chip::Pcf8574, 0x27, mjkdz_driver ? kMjkdzBoard : kUsualBoard};
  const RunResult result = judge_file(
      pin_side_vcd(driver.greet(), mjkdz_driver ? kUsualBoard : kMjkdzBoard), at_rate(4e6));
  CHECK(result.verdict == Verdict::Fail);
  CHECK_THAT(first_message(result),
             Contains(mjkdz_driver ? "driver for the mjkdz board" : "driver for the usual board"));
  for (std::size_t i = 1; i < result.findings.size(); ++i)
    CHECK(result.findings[i].rule != Rule::Wiring);
}

}  // namespace
}  // namespace lcdsim::test
