#include "sim/support/text.h"
#include "tests/capture/recorded.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

BusScript second_row(BusScript script) {
  script.text("old").instruction(0xC0).text("Temp 21");
  return script;
}

TEST_CASE("A recording that starts mid-stream gets its width and phase from the traffic") {
  BusScript script(GENERATE(4, 8));
  script.wait(1ms);
  const bool low_first = script.bus_width == 4 && GENERATE(false, true);
  if (low_first) script.nibble(Access::WriteData, 3).wait(script.gap);
  const RunResult result = judge_file(second_row(script).vcd());
  CHECK(result.verdict == Verdict::Pass);
  CHECK(fired(result.findings).empty());
  CHECK_THAT(note_on(result, "start"), Contains(script.bus_width == 8 ? "8-bit"
                                                : low_first           ? "low nibble first"
                                                                      : "high nibble first"));
  CHECK(starts_with(result.screen.text(1), "Temp 21\uFFFD"));
  CHECK_FALSE(result.screen.at(0, 0).known);
}

TEST_CASE("A 4-bit bus on eight probed lines is recognised") {
  const std::string text = replace_all(second_row(BusScript(4).wait(1ms)).vcd(), "zzzz", "0000");
  CHECK(starts_with(judge_file(text).screen.text(1), "Temp 21"));
}

TEST_CASE("An address whose low half looks like a function set is no initialisation") {
  const RunResult result = judge_file(BusScript(4).wait(1ms).instruction(0xC3).text("x=1").vcd());
  CHECK(contains(result.screen.text(1), "x=1"));
}

TEST_CASE("A faulty initialisation is still a start from power-on") {
  BusScript script(4);
  script.wait(50ms);
  SECTION("data lines reversed") {
    for (const int nibble : {0xC, 0xC, 0xC, 4})
      script.nibble(Access::Instruction, nibble).wait(5ms);
  }
  SECTION("no wake-up") {
    script.instruction(0x28).instruction(0x0C);
  }
  SECTION("home as the switch to 4 bits") {
    script.instruction(0x02).instruction(0x28);
  }
  CHECK_FALSE(judge_file(script.text("Hi").vcd()).settings.options.mid_stream);
}

TEST_CASE("A simulation from time zero is never mid-stream") {
  const std::string text =
      "$version Icarus Verilog $end " + second_row(BusScript(8).wait(1ms)).vcd();
  CHECK(fired(judge_file(text).findings).count("init") == 1);
  CHECK(judge_file(replace_all(text, "#0\n", "#1000\n")).settings.options.mid_stream);
}

TEST_CASE("A pairing that the traffic cannot show is no pass, until the user says") {
  BusScript script(4);
  for (int i = 0; i < 8; ++i) script.wait(100us).nibble(Access::WriteData, 4 + i % 2);
  CHECK(judge_file(script.vcd()).verdict == Verdict::Inconclusive);
  RecordingRequest request;
  request.start.low_nibble_first = true;
  const RunResult result = judge_file(script.vcd(), request);
  CHECK(result.verdict == Verdict::Pass);
  CHECK(result.activity.writes == 3);
}

TEST_CASE("The user's word on the start stands") {
  RecordingRequest request;
  request.start.mid_stream = false;
  CHECK(
      fired(judge_file(second_row(BusScript(8).wait(1ms)).vcd(), request).findings).count("init") ==
      1);
  request.start = {std::nullopt, false, std::nullopt};
  CHECK_THAT(note_on(judge_file(second_row(BusScript(4)).vcd(), request), "start"),
             Contains("8-bit"));
}

TEST_CASE("Recorded reads are believed, and compared with the model") {
  BusScript script = greeting();
  script.gap = 5us;
  script.text("!").byte(Access::ReadStatus, 0x89).byte(Access::ReadStatus, 0x09);
  script.gap = 60us;
  script.instruction(0x80);
  CHECK(judge_file(BusScript(script).byte(Access::ReadData, 'H').vcd()).verdict == Verdict::Pass);
  const RunResult result = judge_file(script.byte(Access::ReadData, 'J').vcd());
  CHECK(finding_with(result.findings, Cause::DataDiffers).expected_data == 'H');
}

TEST_CASE("Traffic on a second E is not dropped in silence") {
  BusScript script(8);
  script.enables = {true, true};
  script.initialise().text("Both");
  CHECK(judge_file(script.vcd()).verdict == Verdict::Inconclusive);
  CHECK(judge_file(script.vcd(), with_pins({"e2=none"})).verdict == Verdict::Pass);
  CHECK(row_of(judge_file(script.vcd(), {}, "jhd404a").screen, 2) == "Both");
}

/// Channel N carries `roles[N]`; Db stands for a channel that is not connected.
std::string nameless(const BusScript& script, const std::vector<PinRole>& roles) {
  std::string text = "Time (ns)";
  for (std::size_t i = 0; i < roles.size(); ++i) text += ",CH" + std::to_string(i);
  return text + "\n" + rows_of(script, [&](Picoseconds time, const Pins& pins) {
           std::string row = std::to_string(time / 1ns);
           for (const PinRole role : roles) {
             row += role != PinRole::Db && level_of(pins, role) == Level::High ? ",1" : ",0";
           }
           return row;
         });
}

TEST_CASE("Nameless channels get a proposal from their behaviour, and no verdict") {
  using R = PinRole;
  CHECK_THROWS_WITH(
      judge_file(nameless(greeting(4), {R::Db6, R::Db, R::E, R::Db4, R::Rs, R::Db7, R::Db5})),
      Contains("--pin e=CH2 --pin rs=CH4 --pin db4=CH3 --pin db5=CH6 --pin db6=CH0 --pin db7=CH5"));
  CHECK_THROWS_WITH(
      judge_file(
          nameless(greeting(8).instruction(0xC0).text("World"),
                   {R::Db7, R::Db6, R::Db5, R::Db4, R::Db3, R::Db2, R::Db1, R::Db0, R::E, R::Rs})),
      Contains("--pin e=CH8 --pin rs=CH9 --pin db0=CH7") && Contains("--pin db7=CH0"));

  CHECK_THROWS_WITH(
      judge_file(nameless(BusScript(4).initialise().text("\xB1\xB2\xB3\xC4\xC5\xD6\xD7"),
                          {R::Rs, R::E, R::Db4, R::Db5, R::Db6, R::Db7})),
      Contains("--pin e=CH1 --pin rs=CH0 --pin db4=CH2 --pin db5=CH3 --pin db6=CH4"));

  BusScript polled(4);
  polled.wait(1ms).instruction(0x80);
  for (const char letter : std::string("Polled text"))
    polled.text({&letter, 1}).byte(Access::ReadStatus, 0x85).byte(Access::ReadStatus, 5);
  CHECK_THROWS_WITH(
      judge_file(nameless(polled, {R::Rs, R::Rw, R::E, R::Db4, R::Db5, R::Db6, R::Db7})),
      Contains("--pin e=CH2 --pin rs=CH0 --pin rw=CH1 --pin db4=CH3 --pin db5=CH4"));
}

TEST_CASE("A counter is not proposed as an LCD bus") {
  std::string text = "Time (us),A,B,C,F,G,H,I,J\n";
  for (int count = 0; count < 600; ++count) {
    text += std::to_string(count);
    for (int bit = 0; bit < 8; ++bit) text += (count >> bit & 1) != 0 ? ",1" : ",0";
    text += "\n";
  }
  CHECK_THROWS_WITH(judge_file(text), Contains("no LCD bus") && !Contains("behaviour"));
}

TEST_CASE("A capture that triggers on the first rise of E starts at power-on") {
  const BusScript whole = greeting(GENERATE(4, 8));
  const auto rise =
      std::find_if(whole.changes().begin(), whole.changes().end(),
                   [](const auto& change) { return change.second.e[0] == Level::High; });
  BusScript cut(whole.bus_width);
  for (auto change = rise; change != whole.changes().end(); ++change) {
    cut.wait(change->first - rise->first - cut.now()).set(change->second);
  }
  const RunResult result = judge_file(cut.wait(1ms).vcd());
  CHECK(fired(result.findings).empty());
  CHECK_FALSE(result.settings.options.mid_stream);
  CHECK(row_of(result.screen, 0) == "Hi there");
}

TEST_CASE("A lone 3 before whole bytes is the end of an address") {
  BusScript script(4);
  script.wait(1ms).nibble(Access::Instruction, 3).wait(script.gap).instruction(0x0E);
  CHECK(starts_with(judge_file(second_row(script).vcd()).screen.text(1), "Temp 21"));
}

TEST_CASE("A start at power-on that the traffic does not prove is stated") {
  const BusScript script = BusScript(4).wait(10ms).instruction(0x28).instruction(0x0C).text("Hi");
  CHECK_THAT(note_on(judge_file(script.vcd()), "start"), Contains("--start mid-stream"));
}

TEST_CASE("Repeated characters on eight lines are an 8-bit bus") {
  const RunResult result = judge_file(BusScript(8).wait(1ms).instruction(0x80).text("0000").vcd());
  CHECK(starts_with(result.screen.text(0), "0000"));
}

TEST_CASE("A slip does not outvote the text before it") {
  BusScript script(4);
  script.wait(1ms).instruction(0x80).text("Hello").nibble(Access::WriteData, 4).wait(script.gap);
  const RunResult result = judge_file(script.text(" World, and again").vcd());
  CHECK(starts_with(result.screen.text(0), "Hello"));
  CHECK(result.verdict != Verdict::Pass);
}

}  // namespace
}  // namespace lcdsim::test
