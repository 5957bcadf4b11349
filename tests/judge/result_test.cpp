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

}  // namespace lcdsim::test
