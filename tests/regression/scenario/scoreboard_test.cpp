#include "sim/regression/scenario/scoreboard.h"

#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {
namespace {

using Words = std::vector<std::string>;
using Commands = std::vector<HostCommand>;

/// Plays `bus` on a 40x4, and then reaches each of `checks` with `value` on its port.
RunResult scored(const BusScript& bus, std::optional<Commands> commands,
                 const std::vector<Check>& checks = {}, std::uint64_t value = 0) {
  Scenario scenario;
  scenario.commands = std::move(commands);
  scenario.checks = checks;
  Bench bench(settings_for("jhd404a"));
  Scoreboard scoreboard(scenario, bench);
  bus.play(bench);
  for (std::size_t id = 0; id < checks.size(); ++id) scoreboard.reach({id, "port"}, value);
  scoreboard.finish();
  return bench.finish();
}

using Complaints = std::vector<std::pair<Cause, Words>>;

Complaints complaints_of(const RunResult& run) {
  Complaints complaints;
  for (const Finding& finding : run.findings) {
    if (finding.rule == Rule::Expect) complaints.emplace_back(finding.cause, finding.details);
  }
  return complaints;
}

BusScript powered(int bus_width = 8) {
  return BusScript(bus_width).wait(50ms);
}

constexpr HostCommand kWriteA{Access::WriteData, 'a', 1};
constexpr HostCommand kWriteB{Access::WriteData, 'b', 1};

}  // namespace

TEST_CASE("Commands that cross the pins in order match, whatever polls lie between") {
  const RunResult run =
      scored(powered().text("a").read(Access::ReadStatus).read(Access::ReadData),
             Commands{kWriteA, {Access::ReadStatus, 0, 1}, {Access::ReadData, 0, 1}});
  CHECK(complaints_of(run).empty());
  CHECK(run.setup.at(0).details == Words{"2 commands", "0 reads"});
}

TEST_CASE("The first command that differs, is lost or is extra is the only one reported") {
  CHECK(complaints_of(scored(powered().text("cd"), Commands{kWriteA, kWriteB})) ==
        Complaints{{Cause::CommandDiffers, {"0x61 write 'a'", "0x63 write 'c'"}}});
  CHECK(complaints_of(scored(powered().read(Access::ReadData), Commands{kWriteA})) ==
        Complaints{{Cause::CommandDiffers, {"0x61 write 'a'", "a read"}}});
  CHECK(complaints_of(scored(powered().instruction('a'), Commands{kWriteA})).size() == 1);
  CHECK(complaints_of(scored(powered().text("a"), Commands{kWriteA, kWriteB, kWriteA})) ==
        Complaints{{Cause::CommandLost, {"0x62 write 'b'"}}});
  CHECK(complaints_of(scored(powered().text("abc"), Commands{kWriteA})) ==
        Complaints{{Cause::CommandExtra, {"0x62 write 'b'"}}});
}

TEST_CASE("Each controller awaits the commands of its own mask") {
  BusScript bus = powered();
  bus.enables = {true, true};
  bus.text("a").enables = {false, true};
  bus.text("b");
  const auto complaints = [&](std::uint8_t mask) {
    return complaints_of(
               scored(bus, Commands{{Access::WriteData, 'a', 3}, {Access::WriteData, 'b', mask}}))
        .size();
  };
  CHECK(complaints(2) == 0);
  CHECK(complaints(1) == 1);
  CHECK(complaints(3) == 1);
}

TEST_CASE("A lone nibble is compared in DB7..4 only, and a pair in all eight bits") {
  const BusScript bus = powered(4).nibble(Access::Instruction, 2).wait(1ms).text("a");
  const auto complaints = [&](std::uint8_t lone, std::uint8_t pair) {
    return complaints_of(
               scored(bus, Commands{{Access::Instruction, lone, 1}, {Access::WriteData, pair, 1}}))
        .size();
  };
  CHECK(complaints(0x20, 'a') == 0);
  CHECK(complaints(0x30, 'a') == 1);
  CHECK(complaints(0x20, 'b') == 1);
}

TEST_CASE("What the host read must be what the module answered, and what was expected") {
  const BusScript bus = powered().instruction(0x85).read(Access::ReadStatus);
  const auto reading = [&](std::uint64_t got, std::uint8_t expected, std::size_t times = 1) {
    return scored(bus, Commands{{Access::Instruction, 0x85, 1}},
                  std::vector(times, Check{ReadCheck{0, expected, 0x06}, {"step"}}), got);
  };
  CHECK(complaints_of(reading(0x05, 0x04)).empty());
  CHECK(reading(0x05, 0x04).setup.at(0).details == Words{"1 command", "1 read"});
  CHECK(complaints_of(reading(0x04, 0x04)) ==
        Complaints{{Cause::AnswerGarbled, {"step", "0x05", "0x04"}}});
  CHECK(complaints_of(reading(0x05, 0x02)) ==
        Complaints{{Cause::AnswerUnexpected, {"step", "0x02", "0x04"}}});
  CHECK(complaints_of(reading(0x05, 0x04, 2)) ==
        Complaints{{Cause::AnswerGarbled, {"step", "nothing", "0x05"}}});
}

TEST_CASE("Rows, ports and the master's error output are judged where the script marks them") {
  const BusScript bus = BusScript().initialise().text("a");
  const auto complaints = [&](const Check& check, std::uint64_t value) {
    const RunResult run = scored(bus, std::nullopt, {check}, value);
    CHECK(run.setup.empty());
    return complaints_of(run);
  };
  CHECK(complaints({std::vector{RowExpectation{0, "a", {}}}, {}}, 0).empty());
  CHECK(complaints({std::vector{RowExpectation{0, "b", {}}}, {}}, 0).at(0).first ==
        Cause::RowDiffers);
  CHECK(complaints({PortCheck{7}, {"step"}}, 7).empty());
  CHECK(complaints({PortCheck{7}, {"step"}}, 8) ==
        Complaints{{Cause::PortUnexpected, {"step", "port", "7", "8"}}});
  CHECK(complaints({EndCheck{}, {}}, 0).empty());
  CHECK(complaints({EndCheck{}, {}}, 1) == Complaints{{Cause::PollTimedOut, {}}});
}

}  // namespace lcdsim::test
