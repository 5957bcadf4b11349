#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {
namespace {

using RuleNames = std::set<std::string>;

BusScript showing(std::string_view text) {
  return BusScript().initialise().text(text);
}

}  // namespace

TEST_CASE("Expected rows must match whole, trailing blanks aside, on a display that is on") {
  const auto verdict = [](const BusScript& bus, const std::vector<std::string>& rows) {
    return judged(bus, settings_for("jhd659", rows)).verdict;
  };
  CHECK(verdict(showing("20\xDF"), {"20°   ", ""}) == Verdict::Pass);
  CHECK(verdict(showing("20\xDF"), {"20\\xDF"}) == Verdict::Pass);
  CHECK(verdict(showing("Hello"), {"Hell"}) == Verdict::Fail);
  CHECK(verdict(showing(" Hi"), {"Hi"}) == Verdict::Fail);
  CHECK(verdict(showing("0123456789ABCDEFG"), {"0123456789ABCDEFG"}) == Verdict::Fail);
  CHECK(verdict(showing("Hi"), {"Hi", "", ""}) == Verdict::Fail);
  CHECK(verdict(showing("Hi").instruction(0x08), {"Hi"}) == Verdict::Fail);
}

TEST_CASE("Cells that a recording never wrote neither match nor differ") {
  BenchSettings settings = settings_for("jhd659", {"Hi"});
  settings.options.mid_stream.emplace();
  CHECK(judged(BusScript().wait(1us).instruction(0x80).text("Hi"), settings).verdict ==
        Verdict::Inconclusive);
  CHECK(judged(BusScript().wait(1us).instruction(0x80).text("Ho"), settings).verdict ==
        Verdict::Fail);
}

TEST_CASE("A waived rule is listed but does not decide, and strict makes warnings fail") {
  BusScript bus;
  bus.width = 449ns;
  BenchSettings settings = settings_for();
  settings.waived = {Rule::EnableWidth};
  CHECK(judged(bus.initialise().text("A"), settings).verdict == Verdict::Pass);
  CHECK(judged(bus, settings).findings.at(0).waived);
  CHECK(judged(bus.instruction(0), settings).verdict == Verdict::Pass);
  settings.strict = true;
  CHECK(judged(bus, settings).verdict == Verdict::Fail);
}

TEST_CASE("A faulty run passes only if exactly its rules fire") {
  BusScript bus;
  bus.width = 449ns;
  bus.initialise().text("A").instruction(0);
  const auto verdict = [&](std::set<Rule> rules) {
    BenchSettings settings = settings_for();
    settings.must_fire = std::move(rules);
    return judged(bus, settings).verdict;
  };
  CHECK(verdict({Rule::EnableWidth, Rule::NullInstruction}) == Verdict::Pass);
  CHECK(verdict({Rule::EnableWidth}) == Verdict::Fail);
  CHECK(verdict({Rule::EnableWidth, Rule::NullInstruction, Rule::Busy}) == Verdict::Fail);
  CHECK(verdict({Rule::EnableWidth, Rule::NullInstruction, Rule::Expect}) == Verdict::Fail);
}

TEST_CASE("Levels pass at VIH and fail under it, and reads into a lower voltage warn") {
  const auto findings = [](const char* module, double volts, const BusScript& bus) {
    BenchSettings settings = settings_for(module);
    settings.board.io_volts = volts;
    return judged(bus, settings).findings;
  };
  const auto [module, vih] = GENERATE(table<const char*, double>(
      {{"jhd659", 2.2}, {"jhd629", 2.2}, {"jhd202c", 3.5}, {"jhd404a", 2.2}, {"jhb1602i", 4.0}}));
  CHECK(findings(module, vih, showing("A")).empty());
  CHECK(finding_with(findings(module, vih - 0.001, showing("A")), Cause::OutputBelowVih).severity ==
        Severity::Error);
  const BusScript reading = showing("A").read(Access::ReadStatus);
  CHECK(finding_with(findings(module, 3.3, reading), Cause::ReadsOverdrive).severity ==
        Severity::Warning);
  CHECK(findings(module, 5, reading).empty());
}

TEST_CASE("A low level that comes only from a project's constraints is a warning") {
  BenchSettings settings = settings_for("jhd202c");
  settings.board.io_volts = 3.3;
  settings.board.io_volts_from_constraints = true;
  CHECK(finding_with(judged(showing("A"), settings).findings, Cause::OutputBelowVih).severity ==
        Severity::Warning);
}

TEST_CASE("The board's delays and edges are applied before judging") {
  const auto rules_with = [](PinRole pin, Picoseconds delay) {
    BenchSettings settings = settings_for();
    settings.board.set_delay(pin, delay, {});
    BusScript bus(4);
    return fired(judged(bus.initialise().text("Hi"), settings).findings);
  };
  // The script sets up 200 ns before a pulse of 600 ns, and holds for 400 ns.
  CHECK(rules_with(PinRole::Rs, 140ns).empty());
  CHECK(rules_with(PinRole::Rs, 141ns) == RuleNames{"tSP1"});
  CHECK(rules_with(PinRole::Db, 605ns).empty());
  CHECK(rules_with(PinRole::Db7, 606ns) == RuleNames{"tSP2"});
  CHECK(rules_with(PinRole::E, 390ns).empty());
  CHECK(rules_with(PinRole::E, 391ns) == RuleNames{"tHD2"});

  BenchSettings settings = settings_for();
  settings.board.enable_rise = 26ns;
  settings.board.enable_fall = 25ns;
  CHECK(fired(judged(showing("A"), settings).findings) == RuleNames{"tr"});
}

TEST_CASE("A design that clears and redraws also shows its last complete screen") {
  const RunResult run = judged(showing("12:00").instruction(0x01).text("12"));
  CHECK(row_of(run.last_complete.value(), 0) == "12:00");
  CHECK_FALSE(judged(showing("same").instruction(0x01).text("same")).last_complete);
}

TEST_CASE("A bench whose expectations are dropped forgets those that it has judged, and no more") {
  BenchSettings settings = settings_for("jhd659", {"other"});
  settings.must_fire = std::set{Rule::Busy};
  Bench bench(settings);
  showing("Hi").play(bench);
  bench.expect_rows(settings.rows);
  bench.add({Rule::PowerOn, Cause::PowerOnNotJudged, Severity::Note, 0ms});
  bench.drop_expectations();
  const RunResult run = bench.finish();
  CHECK(run.verdict == Verdict::Pass);
  REQUIRE(run.findings.size() == 1);
  CHECK(run.findings[0].rule == Rule::PowerOn);
}

TEST_CASE("An empty run fails even if that is waived") {
  BenchSettings settings = settings_for();
  settings.waived = {Rule::NoActivity};
  CHECK(judged(BusScript().wait(1ms), settings).verdict == Verdict::Fail);
}

}  // namespace lcdsim::test
