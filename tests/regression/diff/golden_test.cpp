#include "sim/regression/diff/golden.h"

#include "sim/judge/profile/catalogue.h"
#include "sim/output/text/wording.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

enum class GoldenUse : std::uint8_t { Compare, Update };

RunResult run_with_golden(const std::filesystem::path& file, GoldenUse use,
                          Picoseconds width = 600ns) {
  BenchSettings settings;
  settings.profile = find_profile("jhd659");
  Bench bench(settings);
  Golden golden(bench, file);
  BusScript script(4);
  script.width = width;
  script.initialise().text("Hi").read(Access::ReadStatus).play(bench);
  use == GoldenUse::Update ? golden.update() : golden.compare();
  return bench.finish();
}

TEST_CASE("A golden holds the pins alone, and the same bytes each time") {
  const Workspace folder;
  CHECK(run_with_golden(folder.path("a.vcd"), GoldenUse::Update).verdict == Verdict::Pass);
  static_cast<void>(run_with_golden(folder.path("deeper/b.vcd"), GoldenUse::Update));
  CHECK(folder.read("a.vcd") == folder.read("deeper/b.vcd"));
  CHECK_THAT(folder.read("a.vcd"),
             Catch::StartsWith("$comment lcdsim: module=jhd659 sample_period=0ns $end\n"
                               "$timescale 1ps $end\n$scope module lcd $end\n"
                               "$var wire 1 A e $end\n$var wire 1 B rs $end\n"
                               "$var wire 1 C rw $end\n$var wire 8 D db [7:0] $end\n"
                               "$upscope $end\n$enddefinitions $end\n#0\n"));
}

TEST_CASE("A run passes against its own golden, and fails with a pulse a cycle longer") {
  const Workspace folder;
  static_cast<void>(run_with_golden(folder.path("a.vcd"), GoldenUse::Update));
  const std::string before = folder.read("a.vcd");
  CHECK(run_with_golden(folder.path("a.vcd"), GoldenUse::Compare).verdict == Verdict::Pass);

  const RunResult run = run_with_golden(folder.path("a.vcd"), GoldenUse::Compare, 620ns);
  CHECK(run.verdict == Verdict::Fail);
  CHECK_THAT(describe(run.findings.at(0), run).message,
             Catch::Contains("(tPW) is 620 ns") && Catch::EndsWith("the golden has 600 ns"));
  CHECK(folder.read("a.vcd") == before);
}

TEST_CASE("A run says what became of its golden") {
  const Workspace folder;
  const std::filesystem::path file = folder.path("a.vcd");
  CHECK(run_with_golden(file, GoldenUse::Update).setup.at(0).kind == Setup::GoldenWritten);
  CHECK(run_with_golden(file, GoldenUse::Compare).setup.at(0).kind == Setup::GoldenMatches);
  const RunResult run = run_with_golden(file, GoldenUse::Compare, 620ns);
  CHECK(run.setup.empty());
  CHECK(finding_with(run.findings, Cause::GoldenCompared).details.at(0) == file.string());
}

TEST_CASE("A golden holds a change at the run's very last instant") {
  const Workspace folder;
  BenchSettings settings;
  settings.profile = find_profile("jhd659");
  Bench bench(settings);
  Golden golden(bench, folder.path("a.vcd"));
  BusScript script;
  script.hold = 0ns;
  script.pulse(Access::Instruction, DataBus::driven(0x30)).play(bench);
  golden.update();
  CHECK_THAT(folder.read("a.vcd"), Catch::Contains("#800000\n0A\n"));
}

TEST_CASE("A golden that is missing, empty or misnamed never passes") {
  const Workspace folder;
  const RunResult run = run_with_golden(folder.path("none.vcd"), GoldenUse::Compare);
  CHECK(run.verdict == Verdict::Fail);
  CHECK(run.findings.at(0).cause == Cause::GoldenMissing);
  CHECK_FALSE(std::filesystem::exists(folder.path("none.vcd")));
  CHECK_THROWS_AS(run_with_golden(folder.write("empty.vcd", ""), GoldenUse::Compare), Error);
  CHECK_THROWS_WITH(run_with_golden(folder.path("a.toml"), GoldenUse::Update),
                    Catch::Contains("must end in .vcd"));
}

}  // namespace
}  // namespace lcdsim::test
