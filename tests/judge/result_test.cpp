// What a bench hands to the outputs.
#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {
namespace {

struct CountingRecorder : Recorder {
  void on_pulse(const Pulse& /*pulse*/) override { ++pulses; }
  void include_dump(const std::filesystem::path& path) override { dump = path; }
  void commit(const RunResult& result) override { verdict = result.verdict; }

  int pulses = 0;
  std::filesystem::path dump;
  std::optional<Verdict> verdict;
};

}  // namespace

TEST_CASE("A result has the run's length, counts, margins and both screens") {
  BenchSettings settings = settings_for();
  settings.options.start = -1ms;
  BusScript bus;
  bus.initialise().gap = 25us;
  const RunResult run = judged(bus.text("abc"), settings);
  CHECK(run.duration == bus.now() + 1ms);
  CHECK((run.activity.writes == 11 && run.activity.dropped == 1));
  CHECK(run.margins[index_of(Rule::EnableWidth)].worst == 600ns);
  CHECK((row_of(run.screen, 0) == "ac" && row_of(run.intended, 0) == "abc"));
  CHECK(run.recovery);
  CHECK_FALSE(run.history);
}

TEST_CASE("The bench's time is the latest that it was given") {
  Bench bench(settings_for());
  bench.apply(2ms, {});
  CHECK(bench.now() == 2ms);
  bench.advance(1ms);
  CHECK(bench.now() == 2ms);
  CHECK(bench.drive(3ms) == DataBus::released());
  CHECK(bench.now() == 3ms);
}

TEST_CASE("A recorder hears the run and gets its result, and a dump lasts until then") {
  const auto recorder = std::make_shared<CountingRecorder>();
  Bench bench(settings_for());
  bench.record(recorder);
  bench.keep_history();
  auto owner = std::make_shared<int>();
  const std::weak_ptr<int> dump = owner;
  bench.include_dump("design.fst", std::move(owner));
  CHECK_FALSE(dump.expired());
  BusScript().initialise().text("a").play(bench);
  Margin read_delay;
  read_delay.measured = 4;
  bench.set_read_delay(read_delay);
  const RunResult run = bench.finish();
  CHECK((recorder->pulses == 9 && recorder->dump == "design.fst" &&
         recorder->verdict == Verdict::Pass));
  CHECK((run.history.value().transactions.size() == 9 && run.history.value().left_out == 0));
  const Margin& margin = run.margins[index_of(Rule::ReadDelay)];
  CHECK((margin.measured == 4 && margin.limit == 360ns));
}

TEST_CASE("The last complete screen is the last that showed text before a Clear") {
  const auto last_complete = [](const BusScript& bus) {
    const RunResult run = judged(bus);
    return run.last_complete ? row_of(*run.last_complete, 0) : "none";
  };
  BusScript bus;
  CHECK(last_complete(bus.initialise().text("a")) == "none");
  SECTION("though the display went off first") {
    bus.instruction(0x08).instruction(0x01);
  }
  SECTION("though a second Clear follows") {
    bus.instruction(0x01).instruction(0x01);
  }
  SECTION("though blanks were cleared later") {
    bus.instruction(0x01).text(" ").instruction(0x01);
  }
  SECTION("though hidden text was cleared later") {
    bus.instruction(0x01).instruction(0x08).text("b").instruction(0x01);
  }
  SECTION("though a later Clear was dropped") {
    bus.instruction(0x01)
        .pulse(Access::WriteData, DataBus::driven('b'))
        .instruction(0x01)
        .text("c");
  }
  SECTION("though the character 1 follows") {
    bus.instruction(0x01).text("b\x01");
  }
  CHECK(last_complete(bus) == "a");

  BusScript lit_late;
  lit_late.initialise().instruction(0x08).text("b").instruction(0x0C).instruction(0x01);
  CHECK(last_complete(lit_late) == "b");
}

TEST_CASE("Traffic that looks faulty does not pass, unless that is waived or asked for") {
  const auto [rule, cause] =
      GENERATE(table<Rule, Cause>({{Rule::Wiring, Cause::LineNeverMoves},
                                   {Rule::NibbleSlip, Cause::PairingSlipped},
                                   {Rule::Protocol, Cause::EnableHeldHigh}}));
  BenchSettings settings = settings_for();
  Verdict expected = Verdict::Pass;
  SECTION("by default") {
    expected = Verdict::Inconclusive;
  }
  SECTION("waived") {
    settings.waived = {rule};
  }
  SECTION("asked for") {
    settings.must_fire = std::set{rule};
  }
  Bench bench(settings);
  BusScript().initialise().text("a").play(bench);
  bench.add({rule, cause, Severity::Note, 1ms});
  CHECK(bench.finish().verdict == expected);
}

TEST_CASE("The tightest wait is the one with the least share of what it needed") {
  BusScript bus;
  bus.initialise().gap = 50us;
  const BusyWait after_write = judged(bus.text("ab")).tightest_wait.value();
  CHECK((after_write.waited == 51200ns && after_write.needed == 40us));
  bus.pulse(Access::Instruction, DataBus::driven(0x01)).wait(2ms).text("c");
  CHECK(judged(bus).tightest_wait.value().needed == 1640us);
  CHECK_FALSE(judged(BusScript().wait(50ms).instruction(0x30)).tightest_wait);
}

TEST_CASE("An interrupted run is undecided, and fails only for what it has already done") {
  const auto verdict = [](const BusScript& bus, std::optional<std::set<Rule>> must_fire = {}) {
    BenchSettings settings = settings_for("jhd659", {"to come"});
    settings.must_fire = std::move(must_fire);
    settings.strict = true;
    Bench bench(settings);
    bus.play(bench);
    bench.interrupt();
    const RunResult run = bench.finish();
    for (const Finding& finding : run.findings) CHECK(finding.rule != Rule::BlankScreen);
    return run.verdict;
  };
  BusScript bus;
  CHECK(verdict(bus.wait(1ms)) == Verdict::Inconclusive);
  CHECK(verdict(bus.initialise(), std::set{Rule::Busy}) == Verdict::Inconclusive);
  bus.width = 449ns;
  CHECK(verdict(bus.text("a")) == Verdict::Fail);
}

TEST_CASE("A second E that rises leaves a run undecided, once, on a module with one controller") {
  BusScript bus;
  const Picoseconds rise = bus.initialise().now() + bus.setup;
  bus.enables = {true, true};
  const RunResult run = judged(bus.text("ab"));
  CHECK(run.verdict == Verdict::Inconclusive);
  CHECK(finding_with(run.findings, Cause::SecondEnableIgnored).first == rise);

  Bench bench(settings_for());
  bus.play(bench);
  bench.add({Rule::PowerOn, Cause::PowerOnNotJudged, Severity::Note, 0ms});
  bench.add({Rule::Recording, Cause::SecondEnableIgnored, Severity::Note, 0ms});
  CHECK(bench.finish().findings.size() == 2);

  BusScript both;
  both.enables = {true, true};
  CHECK(judged(both.initialise().text("a"), settings_for("jhd404a")).verdict == Verdict::Pass);
}

}  // namespace lcdsim::test
