#include "tests/harness/catch.h"
#include "tests/judge/diagnosis/faults.h"

namespace lcdsim::test {
namespace {

RunResult recorded(const BusScript& bus, const std::string& module = "jhd659") {
  BenchSettings settings = settings_for(module);
  settings.options.origin = Origin::Recorded;
  return judged(bus, settings);
}

/// It is the first finding, and the run does not pass.
void check_first(const RunResult& run, Cause cause, const std::string& words) {
  REQUIRE_FALSE(run.findings.empty());
  CAPTURE(diagnoses(run), said(run, run.findings.front().cause));
  CHECK(run.findings.front().cause == cause);
  CHECK_THAT(said(run, cause), Catch::Contains(words));
  CHECK(run.verdict != Verdict::Pass);
}

TEST_CASE("A 4-bit host that opens with whole bytes is not told that wires are crossed") {
  using Bytes = std::vector<std::uint8_t>;
  const Bytes opening =
      GENERATE(Bytes{0x28}, Bytes{0x38, 0x28}, Bytes{0x30, 0x30, 0x30, 0x20, 0x28},
               Bytes{0x38, 0x38, 0x38, 0x28}, Bytes{0x28, 0x28, 0x28});
  BusScript bus(4);
  bus.wait(50ms).hold = 5ms;
  for (const std::uint8_t code : opening) bus.instruction(code);
  const RunResult run = recorded(bus.instruction(0x0C).instruction(0x01).text("Hello, world"));
  check_first(run, Cause::OpeningSlips, "3, 3, 3, 2");
  CHECK(diagnoses(run).count("wiring") == 0);
}

TEST_CASE("An inverted line is named") {
  const BusScript bus = greeting(GENERATE(4, 8));
  const auto inverse = [](Level level) { return to_level(level == Level::Low); };
  check_first(recorded(through(bus, [&](Pins& pins) { pins.e[0] = inverse(pins.e[0]); })),
              Cause::EnableInverted, "E is inverted");
  check_first(recorded(through(bus, [&](Pins& pins) { pins.rs = inverse(pins.rs); })),
              Cause::ControlsExchanged, "RS is inverted");
}

TEST_CASE("A function set for the other bus width is named") {
  BusScript eight;
  check_first(recorded(eight.initialise().text("Hello").instruction(' ').text("world")),
              Cause::StraySwitch, "0x20");
  BusScript four(4);
  check_first(recorded(four.initialise().text("Hello").instruction(0x38).text("world")),
              Cause::StraySwitchBack, "0x38");
}

TEST_CASE("A second wake-up is no stray switch") {
  BusScript bus = greeting(4);
  const RunResult run = recorded(bus.initialise().text("Again"));
  CHECK(run.verdict == Verdict::Pass);
  CHECK(diagnoses(run).empty());
}

TEST_CASE("Bytes that are sent low nibble first are named") {
  BusScript bus(4);
  for (const std::uint8_t nibble : {3, 3, 3, 2}) bus.wait(20ms).nibble(Access::Instruction, nibble);
  bus.wait(1ms).gap = 3ms;
  for (const std::uint8_t code : {0x82, 0xC0, 0x10, 0x60}) bus.instruction(code);
  const RunResult run = recorded(bus.text("\x84\x96\x12"));
  check_first(run, Cause::LowNibbleFirst, "low nibble first");
  CHECK(row_of(run.corrected.value(), 0) == "Hi!");
}

TEST_CASE("One instruction that goes out with R/W high is named") {
  BusScript bus(GENERATE(4, 8));
  bus.initialise().text("Hi").byte(Access::ReadStatus, 0x02);
  check_first(recorded(bus.byte(Access::ReadStatus, 0xC5).text("there")), Cause::WriteBecameRead,
              "R/W stays high");
}

TEST_CASE("Writes of all ones after a poll mean that DB stayed released") {
  BusScript bus;
  bus.initialise().byte(Access::ReadStatus, 0x00).instruction(0xFF).text("\xFF\xFF");
  check_first(recorded(bus), Cause::WritesAllOnes, "DB stays released");
  BusScript bar;
  bar.initialise().byte(Access::ReadStatus, 0x00).text("[").byte(Access::ReadStatus, 0x01);
  CHECK(diagnoses(recorded(bar.text("\xFF\xFF\xFF"))).empty());
}

TEST_CASE("A host that reads BF=1 and writes anyway is not told to poll or slow down") {
  BusScript bus(GENERATE(4, 8));
  bus.initialise().gap = 2us;
  const RunResult run = judged(bus.text("H").read(Access::ReadStatus).text("i"));
  check_first(run, Cause::BusyFlagIgnored, "read BF=1 and wrote anyway");
  CHECK_THAT(said(run, Cause::BusyFlagIgnored),
             Catch::Contains("BF is DB7") && !Catch::Contains("Wait"));
}

TEST_CASE("What loses the text comes before what only lacks margin") {
  BusScript bus;
  bus.width = 300ns;
  bus.initialise().gap = 2us;
  const RunResult run = judged(bus.text("Hello"));
  CHECK(run.findings.front().rule == Rule::Busy);
  CHECK(fired(run.findings).count("tPW") == 1);
}

TEST_CASE("A recording that falls silent in mid-byte does not pass, but one that is cut does") {
  BusScript bus(4);
  bus.initialise().hold = 60us;
  bus.gap = 0us;
  bus.text("12").nibble(Access::WriteData, 3).text("4567");
  CHECK(recorded(bus).verdict == Verdict::Pass);
  check_first(recorded(bus.wait(10ms)), Cause::HalfByteLeft, "lost or added");
}

TEST_CASE("Text that runs off its row is explained on each panel") {
  const auto explained = [](const std::string& module, const std::string& text, Cause cause) {
    BusScript bus;
    const RunResult run = recorded(bus.initialise().text(text), module);
    CHECK(run.verdict == Verdict::Pass);
    return said(run, cause);
  };
  using Catch::Contains;
  CHECK_THAT(explained("8x2", "Temperature", Cause::TextRunsOffRow),
             Contains("\"ure\" goes to 0x08"));
  CHECK_THAT(explained("16x1", "Temperature", Cause::TextRunsOffHalf), Contains("0xC0"));
  CHECK_THAT(explained("16x4", std::string(16, '-') + "more", Cause::TextRunsIntoRow),
             Contains("\"more\" goes on in row 3, not in row 2"));
  CHECK_THAT(explained("40x2", std::string(80, '-') + "more", Cause::TextWrapsToTop),
             Contains("\"more\" writes over the start of row 1"));
}

TEST_CASE("Each generic panel shows its last row where the controller's sheet puts it") {
  const auto [module, address, row, text] = GENERATE(
      table<std::string, int, int, std::string>({{"8x2", 0x40, 1, "Hi"},
                                                 {"16x1", 0x40, 0, "        Hi"},
                                                 {"16x4", 0x50, 3, "Hi"},
                                                 {"40x2", 0x66, 1, std::string(38, ' ') + "Hi"}}));
  BusScript bus;
  const RunResult run = recorded(bus.initialise().instruction(0x80 + address).text("Hi"), module);
  CHECK(row_of(run.screen, row) == text);
  CHECK(diagnoses(run).empty());
}

TEST_CASE("A row's address without its top bit sends text to CGRAM") {
  BusScript bus;
  bus.initialise().text("Hello").instruction(0x40).text("World");
  CHECK_THAT(said(recorded(bus), Cause::TextInCgram), Catch::Contains("World"));
}

}  // namespace
}  // namespace lcdsim::test
