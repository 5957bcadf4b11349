// The ways these displays fail on real benches; wiring and blank screens have files of their own.

#include "tests/harness/catch.h"
#include "tests/judge/diagnosis/faults.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// A 4-bit start that trusts the internal reset.
BusScript trusting_start(Picoseconds after_lone_nibble) {
  BusScript bus(4);
  bus.wait(50ms).nibble(Access::Instruction, 2).wait(after_lone_nibble);
  return bus.instruction(0x28).instruction(0x0C).instruction(0x01).instruction(0x06);
}

}  // namespace

TEST_CASE("A 2 ms wait after Clear states the lowest oscillator that it allows") {
  BusScript bus;
  bus.initialise().pulse(Access::Instruction, DataBus::driven(1)).wait(2ms - 1200ns).text("Hi");
  // 1.64 ms at 250 kHz is 410 clocks, and 410 clocks in 2 ms is 205 kHz.
  CHECK_THAT(said(judged(bus), Cause::AfterClear), Contains("2 ms") && Contains("205 kHz"));
  BenchSettings slow = settings_for("jhd659", {"Hi"});
  slow.options.fosc = Frequency{190e3};
  const RunResult run = judged(bus, slow);
  CHECK(row_of(run.screen, 0).empty());
  CHECK(run.findings.front().rule == Rule::Busy);
  CHECK(finding_with(run.findings, Cause::RowDiffers).consequence_of == Rule::Busy);
}

TEST_CASE("No wait between instructions is one finding with a count and the shortest gap") {
  BusScript bus;
  bus.initialise().gap = 0ns;
  const RunResult run = judged(bus.text("Hello"));
  CHECK(fired(run.findings) == std::set<std::string>{"busy"});
  CHECK(run.findings.size() == 1);
  CHECK(run.findings.front().count == 4);
  CHECK_THAT(said(run, Cause::AfterInstruction), Contains("1200 ns"));
}

TEST_CASE("A first wait just short of 4.1 ms is given unrounded") {
  BusScript bus;
  bus.wait(50ms).pulse(Access::Instruction, DataBus::driven(0x30)).wait(4099999ns - 1200ns);
  bus.instruction(0x30).wait(100us).instruction(0x30);
  CHECK_THAT(said(judged(bus), Cause::FirstInitWait), Contains("4.099999 ms"));
}

TEST_CASE("No wait after the lone nibble 2 is named as the cause of one-line mode") {
  const RunResult run = judged(trusting_start(0ns).instruction(0xC0).text("two"));
  CHECK(run.findings.front().cause == Cause::AfterLoneNibble);
  CHECK_THAT(said(run, Cause::AfterLoneNibble), Contains("whole instruction"));
}

TEST_CASE("An extra or lost nibble is placed, with the text under the other pairing") {
  const Picoseconds between_halves = GENERATE(0us, 100us);
  const bool extra = GENERATE(true, false);
  CAPTURE(between_halves.count(), extra);
  BusScript bus(4);
  bus.hold += between_halves;
  bus.initialise().text("Temp ");
  bus.nibble(Access::WriteData, extra ? 0x0 : 0x4).wait(bus.gap);
  const Picoseconds stray = bus.now() - bus.gap - bus.hold;
  bus.text("is fine").instruction(0xC0).text("today");
  const RunResult run = judged(bus);
  const Finding& slip = finding_with(run.findings, Cause::PairingSlipped);
  CHECK(slip.first == stray);
  CHECK(slip.details.at(1) == "is finetoday");
  CHECK(row_of(run.corrected.value(), 0) == "Temp is fine");
  CHECK(row_of(run.corrected.value(), 1) == "today");
  CHECK(run.findings.front().rule == Rule::NibbleSlip);
}

TEST_CASE("Warm restart is tried from each state") {
  BusScript by_the_sheet(4);
  const RunResult good = judged(by_the_sheet.initialise().text("A"));
  CHECK(good.recovery.value().complete());
  CHECK(diagnoses(good).empty());

  CHECK_THAT(said(judged(trusting_start(60us).text("A")), Cause::RestartFails),
             Contains("not from 4-bit mode"));

  // Two 3s undo 4-bit mode, but in mid-byte the first is spent on the byte under way.
  BusScript two_threes(4);
  two_threes.wait(50ms);
  for (const std::uint8_t nibble : {3, 3, 2})
    two_threes.nibble(Access::Instruction, nibble).wait(5ms);
  CHECK_THAT(
      said(judged(two_threes.instruction(0x28).instruction(0x0C).text("A")), Cause::RestartFails),
      Contains("works from 8-bit mode and 4-bit mode, but not from mid-byte"));
}

TEST_CASE("R/W left high after a poll names the first write that became a read") {
  BusScript bus;
  bus.initialise().text("ok").read(Access::ReadStatus);
  const Picoseconds fall = bus.now() + bus.setup + bus.width;
  bus.byte(Access::ReadData, 'n').byte(Access::ReadData, 'o');
  BenchSettings settings = settings_for();
  settings.options.origin = GENERATE(Origin::Live, Origin::Recorded);
  const RunResult run = judged(bus, settings);
  CHECK(run.findings.front().cause == Cause::WriteBecameRead);
  CHECK(run.findings.front().first == fall);
}

TEST_CASE("DB left undriven after a poll is named") {
  BusScript bus;
  bus.initialise()
      .text("ok")
      .read(Access::ReadStatus)
      .pulse(Access::WriteData, DataBus::released());
  const RunResult run = judged(bus);
  CHECK(run.findings.front().cause == Cause::BusNotRetaken);
  CHECK(finding_with(run.findings, Cause::DataUndriven).consequence_of == Rule::Protocol);
}

TEST_CASE("One pulse for a 4-bit status read is named") {
  BusScript bus(4);
  bus.initialise().read(Access::ReadStatus).pulse(Access::ReadStatus, DataBus::released());
  const RunResult run = judged(bus.text("Hello"));
  CHECK(run.findings.front().cause == Cause::OddReadPulses);
  CHECK_THAT(said(run, Cause::OddReadPulses), Contains("odd number of read pulses (3)"));
  CHECK(finding_with(run.findings, Cause::DirectionDiffers).consequence_of == Rule::Protocol);
}

TEST_CASE("Text after a glyph, with no address set, is seen going to CGRAM") {
  BusScript bus;
  bus.initialise().text("A").instruction(0x40).text("\x0E\x11\x11\x11\x11\x11\x0E\x01");
  CHECK(diagnoses(judged(BusScript(bus).instruction(0x81).text("Hi"))).empty());
  const RunResult run = judged(bus.text("Hi there"));
  CHECK_THAT(said(run, Cause::TextInCgram), Contains("\"Hi there\"") && Contains("DDRAM address"));
  CHECK(fired(run.findings) == std::set<std::string>{"addressing"});
}

TEST_CASE("Row addresses of another panel name that panel") {
  const auto rows_at = [](int offset, const std::string& text, int columns, int rows) {
    BusScript bus;
    bus.initialise().text("one").instruction(0x80 + offset).text(text);
    BenchSettings settings = settings_for();
    settings.profile.geometry = {columns, rows};
    return judged(bus.instruction(0xC0 + offset).text(text), settings);
  };
  CHECK_THAT(said(rows_at(0x14, "lower", 16, 4), Cause::OtherPanelsRows),
             Contains("20x4") && Contains("0x10 and 0x50"));
  CHECK_THAT(said(rows_at(0x10, "lower", 20, 4), Cause::OtherPanelsRows), Contains("16x4"));
  CHECK_THAT(said(rows_at(0x14, "lower", 16, 2), Cause::OtherPanelsSize), Contains("--module"));
  CHECK(diagnoses(rows_at(0x10, "12.5", 20, 4)).empty());
  CHECK(diagnoses(rows_at(0x14, "lower", 20, 4)).empty());
}

TEST_CASE("Two writers that interleave show as RS differing within a byte") {
  BusScript bus(4);
  bus.initialise().text("Hello").nibble(Access::WriteData, 4).instruction(0xC0);
  const RunResult run = judged(bus.nibble(Access::WriteData, 1).wait(bus.gap).text("again"));
  CHECK_THAT(said(run, Cause::RegisterSelectDiffers), Contains("RS differs"));
}

TEST_CASE("E held high from state to state is named") {
  BusScript bus;
  Pins pins = bus.wait(50ms).pins();
  pins.e[0] = Level::High;
  for (const std::uint8_t value : {0x38, 0x0C, 0x01, 0x06, 0x48}) {
    pins.db = DataBus::driven(value);
    bus.set(pins).wait(2ms);
  }
  pins.e[0] = to_level(GENERATE(false, true));
  const RunResult run = judged(bus.set(pins).wait(1ms));
  CHECK(run.findings.front().cause == Cause::EnableHeldHigh);
  CHECK_THAT(said(run, Cause::EnableHeldHigh), Contains("DB changes 4 times within one pulse"));
}

TEST_CASE("A sound bus draws no diagnosis") {
  BusScript bus = greeting(GENERATE(4, 8));
  bus.instruction(0x40)
      .text(std::string(8, '\xFF'))
      .instruction(0x80)
      .text("\x08\xDF\xB1\xB2\xB3\xE4");
  bus.read(Access::ReadStatus).instruction(0x80).read(Access::ReadData).instruction(0x18);
  CHECK(judged(bus).findings.empty());
  CHECK(judged(bus.initialise().text("\xC3\xB7\xBD\xC4\xC3\xB7\xBD\xC4")).findings.empty());
}

TEST_CASE("Text sent under one long pulse does not pass, though its last letter shows") {
  BusScript bus;
  Pins pins = bus.initialise().pins();
  pins.rs = Level::High;
  bus.set(pins).wait(1us);
  pins.e[0] = Level::High;
  for (const char letter : std::string("World")) {
    pins.db = DataBus::driven(letter);
    bus.set(pins).wait(100us);
  }
  pins.e[0] = Level::Low;
  const RunResult run = judged(bus.set(pins).wait(1ms));
  CHECK(row_of(run.screen, 0) == "d");
  CHECK(diagnoses(run) == std::set<std::string>{"protocol"});
  CHECK(run.verdict == Verdict::Inconclusive);
}

TEST_CASE("Katakana is no slip, though the other pairing would read as ASCII") {
  BusScript bus(4);
  bus.initialise().text("Hi");
  const Picoseconds between_halves = GENERATE(0us, 60us);
  for (int code = 0xB2; code < 0xB8; ++code) {
    bus.nibble(Access::WriteData, code >> 4).wait(between_halves);
    bus.nibble(Access::WriteData, code & 0x0F).wait(60us);
  }
  CHECK(diagnoses(judged(bus)).empty());
}

TEST_CASE("A lone nibble that a new initialisation makes good is no slip") {
  BusScript bus(4);
  bus.initialise().text("Hello").nibble(Access::WriteData, 2).initialise().text("Again");
  CHECK(diagnoses(judged(bus)).empty());
}

}  // namespace lcdsim::test
