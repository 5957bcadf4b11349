#include "sim/support/process.h"
#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

/// `ghdl` may have any back end. One that makes programs has to link the library.
ProgramOutput run_entity(const Workspace& workspace, const std::vector<std::string>& generics,
                         const std::string& standard = "93", const std::string& ghdl = "ghdl") {
  const std::string library = build_folder() / "lib";
  Invocation run{
      {ghdl, "-c", "--std=" + standard, source_folder() / "sim/embed/vhdl/lcdsim_lcd.vhd",
       source_folder() / "tests/embed/vhdl/testbench.vhd", "-r", "testbench"},
      workspace.path(),
      {"LD_LIBRARY_PATH=" + library}};
  const std::string version = run_program({{ghdl, "--version"}}).text;
  if (!contains(version, "mcode") && !contains(version, "JIT")) {
    run.arguments.end()[-2] = "-e";
    run.arguments.insert(run.arguments.begin() + 2, {"-Wl,-L" + library, "-Wl,-llcdsim"});
    const ProgramOutput built = run_program(run);
    INFO(built.text);
    REQUIRE(built.exit.ok());
    run.arguments = {workspace.path("testbench")};
  }
  for (const std::string& generic : generics) run.arguments.push_back("-g" + generic);
  return run_program(run);
}

}  // namespace

TEST_CASE("the VHDL entity is written and read, and reports once however the run ends") {
  const Workspace workspace;
  const ProgramOutput run = run_entity(
      workspace, {GENERATE("width=4", "width=8"), GENERATE("ending=done", "ending=none")},
      GENERATE("93", "08"));
  INFO(run.text);
  CHECK(run.exit.ok());
  CHECK_THAT(run.text, Catch::Contains("read i") && Catch::Contains("PASS :testbench:lcd"));
  CHECK(run.text.find("PASS") == run.text.rfind("PASS"));
  CHECK_THAT(workspace.read("lcd.json"), Catch::Contains("\"Hi              \""));
}

TEST_CASE("the VHDL entity links under the LLVM back end", "[.llvm]") {
  if (!find_program("ghdl-llvm")) SKIP_TEST("there is no ghdl-llvm");
  const ProgramOutput sound = run_entity({}, {"ending=none"}, "08", "ghdl-llvm");
  CHECK(sound.exit.ok());
  CHECK_THAT(sound.text, Catch::Contains("read i") && Catch::Contains("PASS :testbench:lcd"));
  const ProgramOutput faulty = run_entity({}, {"fault=short", "ending=none"}, "93", "ghdl-llvm");
  CHECK(faulty.exit.status == 1);
  CHECK_THAT(faulty.text, Catch::Contains("error tPW at 50.0005 ms: E is high for 440 ns"));
}

TEST_CASE("a fault fails the VHDL simulation however the run ends") {
  const auto [generic, message] = GENERATE(table<std::string, std::string>({
      {"fault=short", "error tPW at 50.0005 ms: E is high for 440 ns"},
      {"fault=idle", "E never pulses"},
      {"fault=contention", "error contention"},
      {"fault=undriven", "error undriven"},
      {"module=jhd695", "unknown module 'jhd695'"},
      {"width=5", "db must have 4 or 8 lines"},
  }));
  const ProgramOutput run = run_entity({}, {generic, GENERATE("ending=done", "ending=none")});
  CHECK(run.exit.status == 1);
  CHECK_THAT(run.text, Catch::Contains(message));
}

}  // namespace lcdsim::test
