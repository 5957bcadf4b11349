#include "sim/support/process.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// Builds testbench.sv once, by the command that the manual gives.
const Workspace& built_testbench() {
  static const Workspace workspace;
  static const ProgramOutput build = [] {
    // Make cannot take a blank in a path, and the checkout may have one.
    std::filesystem::create_directory_symlink(build_folder(), workspace.path("lcdsim"));
    std::filesystem::copy(source_folder() / "tests/embed/dpi/testbench.sv", workspace.path());
    const std::string lib = workspace.path("lcdsim/lib");
    return run_program(
        {{"verilator", "--binary", "--timing", "--top", "testbench",
          "lcdsim/share/lcdsim/hdl/lcdsim_lcd.sv", "testbench.sv", "-LDFLAGS",
          "-L" + lib + " -llcdsim -Wl,-rpath," + lib, "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"},
         workspace.path()});
  }();
  INFO(build.text);
  REQUIRE(build.exit.ok());
  return workspace;
}

ProgramOutput run_with(const std::string& fault) {
  const Workspace& workspace = built_testbench();
  return run_program({{workspace.path("obj_dir/Vtestbench"), "+fault=" + fault}, workspace.path()},
                     std::chrono::seconds{20});
}

}  // namespace

TEST_CASE("instances in any time unit are written, polled and read back") {
  const ProgramOutput run = run_with(GENERATE("none", "no-finish"));
  INFO(run.text);
  CHECK(run.exit.ok());
  CHECK_THAT(run.text, Contains("rows: wide, narrow, lower"));
  CHECK_THAT(run.text, Contains("I2C after 72 acknowledges"));
  CHECK_THAT(run.text,
             Contains("wide read i") && Contains("narrow read a") && Contains("lower read o"));
  CHECK_THAT(run.text, Contains("testbench.wide on jhd659: checked"));
  for (const char* file : {"wide.json", "narrow.json", "lower.json"}) {
    CHECK_THAT(built_testbench().read(file), Contains("\"worst_ns\": 500"));
  }
}

TEST_CASE("a fault at one instance fails the simulation, after all have reported") {
  const auto [fault, message] = GENERATE(table<std::string, std::string>({
      {"short", "testbench.wide: error tPW at 50.0005 ms: E is high for 440 ns"},
      {"idle", "E never pulses"},
      {"row", "Row 1 shows \"narrow\", not \"other\""},
      {"contention", "testbench.wide: error contention"},
      {"contention", "testbench.lower: error contention"},
  }));
  const ProgramOutput run = run_with(fault);
  CHECK_FALSE(run.exit.ok());
  CHECK_THAT(run.text, Contains(message) && Contains("did not pass"));
  CHECK_THAT(run.text, Contains("wide on jhd659") && Contains("narrow on jhb1602i") &&
                           Contains("lower on jhd404a"));
}

TEST_CASE("the SystemVerilog module draws no lint warning") {
  const ProgramOutput lint = run_program({{"verilator", "--lint-only", "--timing", "-Wall",
                                           source_folder() / "sim/embed/dpi/lcdsim_lcd.sv"}});
  CHECK(lint.exit.ok());
  CHECK_THAT(lint.text, !Contains("%Warning"));
}

}  // namespace lcdsim::test
