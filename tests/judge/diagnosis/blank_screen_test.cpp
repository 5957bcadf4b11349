#include "tests/harness/catch.h"
#include "tests/judge/diagnosis/faults.h"

namespace lcdsim::test {
namespace {

BusScript started(std::initializer_list<std::uint8_t> instructions) {
  BusScript bus;
  bus.wait(50ms).instruction(0x30).wait(5ms).instruction(0x30).wait(100us).instruction(0x30);
  for (const std::uint8_t code : instructions) bus.instruction(code);
  return bus;
}

std::vector<Cause> blank_reasons(const BusScript& bus) {
  std::vector<Cause> causes;
  for (const Finding& finding : judged(bus).findings) {
    if (finding.rule == Rule::BlankScreen) causes.push_back(finding.cause);
  }
  return causes;
}

}  // namespace

TEST_CASE("A blank screen comes with its reason") {
  CHECK(blank_reasons(started({0x38, 0x01}).text("Hi")) == std::vector{Cause::NeverSwitchedOn});
  CHECK(blank_reasons(started({0x38, 0x0C}).text("Hi").instruction(0x08)) ==
        std::vector{Cause::SwitchedOff});
  CHECK(blank_reasons(started({0x0C, 0xC0}).text("Hi")) == std::vector{Cause::StillOneLine});
  CHECK(blank_reasons(started({0x38, 0x0C, 0xA0}).text("Hi")) ==
        std::vector{Cause::TextOutsideWindow});
  CHECK(blank_reasons(started({0x38, 0x0C, 0x40}).text("Hi")) == std::vector{Cause::TextInCgram});
  CHECK(blank_reasons(started({0x38, 0x0C, 0x40}).text(std::string(9, '\x01'))) ==
        std::vector{Cause::TextInCgram});
  CHECK(blank_reasons(started({0x38, 0x0C}).text("Hi").instruction(0x01)) ==
        std::vector{Cause::EndsCleared});
  CHECK(blank_reasons(started({0x38, 0x0C})) == std::vector{Cause::NoTextSent});
  CHECK(blank_reasons(started({0x38, 0x0C, 0x01}).text(" \x90")) ==
        std::vector{Cause::OnlyBlanksShown});
  CHECK(blank_reasons(
            started({0x38, 0x0C}).pulse(Access::Instruction, DataBus::driven(1)).text("Hi")) ==
        std::vector{Cause::TextDropped});
  CHECK(blank_reasons(started({0x38, 0x0C}).text("Hi")).empty());
}

TEST_CASE("Shifted-out text is given with the addresses that the rows show") {
  const RunResult run =
      judged(started({0x38, 0x0C}).text("Hi").instruction(0x18).instruction(0x18));
  CHECK_THAT(said(run, Cause::TextOutsideWindow), Catch::Contains("\"Hi\" is at address 0x00") &&
                                                      Catch::Contains("0x02-0x11, 0x42-0x51"));
}

TEST_CASE("R/W left open makes every pulse a read") {
  const RunResult run = judged(through(greeting(4), [](Pins& pins) { pins.rw = Level::High; }));
  CHECK(run.verdict == Verdict::Fail);
  CHECK(run.findings.front().cause == Cause::OnlyReads);
  CHECK_THAT(said(run, Cause::OnlyReads), Catch::Contains("reset state"));
  CHECK(finding_with(run.findings, Cause::NoWrites).consequence_of == Rule::BlankScreen);
}

TEST_CASE("Hidden text warns when nothing else does, and explains when something does") {
  const BusScript bus = started({0x38, 0x01}).text("Hi");
  CHECK(fired(judged(bus).findings) == std::set<std::string>{"blank-screen"});
  const RunResult run = judged(bus, settings_for("jhd659", {"Hi"}));
  CHECK(fired(run.findings) == std::set<std::string>{"expect"});
  CHECK(run.findings.front().cause == Cause::NeverSwitchedOn);
  CHECK(run.verdict == Verdict::Fail);
}

TEST_CASE("A 40x4 with one half never switched on says so, and blames no wire") {
  BusScript bus;
  bus.initialise().text("Hi").enables = {false, true};
  for (const int code : {0x38, 0x38, 0x38}) bus.instruction(code).wait(5ms);
  const RunResult run = judged(bus.text("Hi"), settings_for("jhd404a", {"Hi", "", "Hi"}));
  CHECK_THAT(said(run, Cause::HalfNeverSwitchedOn), Catch::Contains("rows 3 and 4"));
  CHECK(diagnoses(run) == std::set<std::string>{"blank-screen"});
}

}  // namespace lcdsim::test
