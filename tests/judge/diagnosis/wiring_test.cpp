#include "tests/harness/catch.h"
#include "tests/judge/diagnosis/faults.h"

namespace lcdsim::test {
namespace {

void swap_lines(Pins& pins, int one, int other) {
  const Level kept = pins.db.line(one);
  pins.db.set_line(one, pins.db.line(other));
  pins.db.set_line(other, kept);
}

void check_cured(const RunResult& run) {
  CHECK(run.findings.front().rule == Rule::Wiring);
  CHECK(run.findings.front().severity == Severity::Note);
  REQUIRE(run.corrected);
  CHECK(row_of(*run.corrected, 0) == kGreeting[0]);
  CHECK(row_of(*run.corrected, 1) == kGreeting[1]);
}

}  // namespace

TEST_CASE("Reversed DB7..4 are named from the initialisation alone") {
  const RunResult run = judged(through(greeting(4), [](Pins& pins) {
    swap_lines(pins, 7, 4);
    swap_lines(pins, 6, 5);
  }));
  CHECK_THAT(said(run, Cause::LinesCrossedAtStart), Catch::Contains("DB7..4 are reversed") &&
                                                        Catch::Contains("C, C, C, 4") &&
                                                        Catch::Contains("3, 3, 3, 2"));
  check_cured(run);
  CHECK(finding_with(run.findings, Cause::NoInitSequence).consequence_of == Rule::Wiring);
}

TEST_CASE("A reversed 8-bit bus is named") {
  const RunResult run = judged(through(greeting(8), [](Pins& pins) {
    for (int line = 0; line < 4; ++line) swap_lines(pins, line, 7 - line);
  }));
  CHECK_THAT(said(run, Cause::LinesCrossedAtStart), Catch::Contains("DB7..0 are reversed"));
  check_cured(run);
}

TEST_CASE("Every swap of two data lines is named from the expected text") {
  const int width = GENERATE(4, 8);
  const int upper = GENERATE_COPY(range(9 - width, 8));
  const int lower = GENERATE_COPY(range(8 - width, upper));
  const BusScript bus =
      through(greeting(width), [&](Pins& pins) { swap_lines(pins, upper, lower); });
  const std::string swapped = "DB" + std::to_string(upper) + " and DB" + std::to_string(lower);
  CAPTURE(width, swapped);
  const RunResult run = judged(bus, settings_for("jhd659", kGreeting));
  CHECK(run.verdict == Verdict::Fail);
  check_cured(run);
  CHECK_THAT(said(run, run.findings.front().cause), Catch::Contains(swapped + " are swapped:"));
  CHECK(run.findings.at(1).consequence_of == Rule::Wiring);

  // With no text to go by it may stay silent, but never names other lines.
  const RunResult blind = judged(bus);
  if (blind.corrected && blind.findings.front().rule == Rule::Wiring) {
    CHECK_THAT(said(blind, blind.findings.front().cause),
               Catch::Contains(swapped + " are swapped:"));
  }
}

TEST_CASE("Every stuck data line is named from the expected text") {
  const int width = GENERATE(4, 8);
  const int line = GENERATE_COPY(range(8 - width, 8));
  const Level level = GENERATE(Level::Low, Level::High);
  CAPTURE(width, line, level);
  const RunResult run =
      judged(through(greeting(width), [&](Pins& pins) { pins.db.set_line(line, level); }),
             settings_for("jhd659", kGreeting));
  if (width == 8 && line == 7 && level == Level::Low) {
    // The text is intact and 0xC0 reads 0x40, just as from a master that forgot the 0x80.
    CHECK(run.findings.front().cause == Cause::TextInCgram);
    return;
  }
  check_cured(run);
  CHECK(
      run.findings.front().details ==
      std::vector<std::string>{"DB" + std::to_string(line), level == Level::High ? "high" : "low"});
}

TEST_CASE("A line that never moves is named with no expected text") {
  const RunResult run =
      judged(through(greeting(4), [](Pins& pins) { pins.db.set_line(5, Level::Low); }));
  CHECK_THAT(said(run, Cause::LineNeverMoves), Catch::Contains("DB5 is stuck low"));
}

TEST_CASE("Exchanged control lines are named") {
  const int width = GENERATE(4, 8);
  const auto [words, cable] = GENERATE(table<std::string, void (*)(Pins&)>(
      {{"RS and R/W are exchanged", +[](Pins& pins) { std::swap(pins.rs, pins.rw); }},
       {"E and RS are exchanged", +[](Pins& pins) { std::swap(pins.rs, pins.e[0]); }},
       {"E and R/W are exchanged", +[](Pins& pins) { std::swap(pins.rw, pins.e[0]); }}}));
  CAPTURE(width, words);
  const RunResult run = judged(through(greeting(width), cable));
  check_cured(run);
  CHECK_THAT(said(run, Cause::ControlsExchanged), Catch::Contains(words));
}

TEST_CASE("Exchanged enables of a 40x4 are named") {
  BusScript bus;
  bus.enables = {true, true};
  bus.initialise().enables = {false, true};
  bus.text("top").enables = {true, false};
  const RunResult run = judged(bus.text("bottom"), settings_for("jhd404a", {"top", "", "bottom"}));
  CHECK_THAT(said(run, Cause::LinesCrossedInText), Catch::Contains("E1 and E2 are exchanged"));
}

TEST_CASE("Wiring is not blamed for the master's own faults") {
  const int width = GENERATE(4, 8);
  BusScript fast(width);
  fast.width = 300ns;
  CHECK(diagnoses(judged(fast.initialise().text("Hello, world"))).empty());
  CHECK(diagnoses(judged(greeting(width), settings_for("jhd659", {"Hello, World"}))).empty());
  CHECK(diagnoses(judged(greeting(width), settings_for("jhd659", {"Goodbye"}))).empty());
  CHECK(diagnoses(judged(greeting(width).instruction(0x0A))) ==
        std::set<std::string>{"blank-screen"});
}

TEST_CASE("RS stuck high is named, and leaves a run that breaks no limit inconclusive") {
  const BusScript bus = through(greeting(8), [](Pins& pins) { pins.rs = Level::High; });
  const RunResult run = judged(bus);
  CHECK_THAT(said(run, Cause::LineNeverMoves), Catch::Contains("RS is stuck high"));
  CHECK(run.verdict == Verdict::Inconclusive);
  BenchSettings settings = settings_for();
  settings.waived = {Rule::Wiring};
  CHECK(judged(bus, settings).verdict == Verdict::Pass);
}

TEST_CASE("8-bit text with DB3..0 open does not pass") {
  const RunResult run = judged(
      through(greeting(8), [](Pins& pins) { pins.db = DataBus::driven(pins.db.high, 0xF0); }));
  CHECK_THAT(said(run, Cause::LowLinesMissing), Catch::Contains("DB3..0 are open"));
  CHECK(run.verdict == Verdict::Inconclusive);
}

}  // namespace lcdsim::test
