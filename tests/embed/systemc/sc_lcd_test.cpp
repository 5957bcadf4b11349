#include "sim/support/process.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

ProgramOutput run_testbench(const std::string& fault, const std::string& ending,
                            const std::string& step = "ns") {
  return run_program(
      {{build_folder() / "tests/embed/systemc/systemc_testbench", fault, ending, step}});
}

}  // namespace

TEST_CASE("the sc_module answers on a resolved bus, at any time resolution") {
  const ProgramOutput run = run_testbench("none", GENERATE("stop", "forget"), GENERATE("ns", "fs"));
  CHECK(run.exit.ok());
  CHECK_THAT(run.text, Contains("read ZZZZZZZZ then 01101001") && Contains("row Hi") &&
                           Contains("PASS lcd on jhd659"));
}

TEST_CASE("a finding is an sc_report, and by default an error ends the simulation") {
  const ProgramOutput run = run_testbench("short", "stop");
  CHECK(run.exit.status == 1);
  CHECK_THAT(run.text, Contains("Error: lcdsim/tPW: lcd at 50000540 ns: E is high for 440 ns"));
  CHECK_THAT(run.text, Contains("FAIL lcd on jhd659") && !Contains("row Hi"));
}

TEST_CASE("where errors do not throw, each finding counts once, and so does the verdict") {
  const ProgramOutput run = run_testbench("short", "carry-on");
  CHECK(run.exit.status == 2);
  CHECK_THAT(run.text, Contains("row Hi") && Contains("Error: lcdsim/verdict: lcd: fail"));
}

TEST_CASE("four states show contention and undriven lines") {
  CHECK_THAT(run_testbench("contention", "carry-on").text,
             Contains("Error: lcdsim/contention") && Contains("then 0XX0X00X"));
  CHECK_THAT(run_testbench("undriven", "stop").text, Contains("Error: lcdsim/undriven"));
}

TEST_CASE("an idle SystemC run fails, even if nobody finishes it") {
  const ProgramOutput run = run_testbench("idle", GENERATE("stop", "forget"));
  CHECK(run.exit.status == 1);
  CHECK_THAT(run.text, Contains("Error: lcdsim/no-activity"));
}

}  // namespace lcdsim::test
