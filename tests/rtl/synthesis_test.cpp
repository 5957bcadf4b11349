#include <sstream>

#include "sim/judge/profile/catalogue.h"
#include "sim/support/text.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/rtl/tools.h"

namespace lcdsim::test {
namespace {

// iCE40 has no latch cell, so synthesis would hide one in a LUT: look before it does.
const std::string kNoLatches = "; proc; select -assert-none t:$*latch* t:$sr; ";

void run_yosys(const Workspace& workspace, const std::string& script) {
  // -e makes every warning an error.
  require_tool(workspace, Words{"yosys", "-q", "-e", ".", "-p", script} + sources_in("rtl") +
                              sources_in("rtl/text"));
}

/// The number after the last `label`.
double number_after(const std::string& text, const std::string& label) {
  const std::size_t place = text.rfind(label);
  INFO(label << " in\n" << text);
  REQUIRE(place != std::string::npos);
  return std::stod(text.substr(place + label.size()));
}

std::string simulate_hello(const Workspace& workspace, const Words& design) {
  require_tool(workspace, Words{"iverilog", "-g2012", "-s", "hello_bench", "-o", "hello",
                                test_design("hello_bench.sv")} +
                              design);
  return require_tool(workspace, {"vvp", "-n", "hello"});
}

Module replay_hello(const std::string& log) {
  ModuleOptions options;
  options.powered_for = Picoseconds{};
  Module module(find_profile("jhd659"), options);
  std::istringstream lines(log);
  for (int time = 0, e = 0, rs = 0, rw = 0, db = 0; lines >> time >> e >> rs >> rw >> db;) {
    module.apply(time * 500ns, {{to_level(e != 0), Level::Low},
                                to_level(rs != 0),
                                to_level(rw != 0),
                                DataBus::driven(db << 4, 0xF0)});
  }
  module.finish(70ms);
  return module;
}

}  // namespace

TEST_CASE("The timed, write-only 8-bit master fits 100 LUT4 and closes at 100 MHz",
          "[.synthesis]") {
  const Workspace workspace;
  // A newer Yosys leaves $scopeinfo cells, which an older nextpnr tries to place.
  run_yosys(workspace, "hierarchy -top lcd_master -chparam Reads 0" + kNoLatches +
                           "synth_ice40; delete t:$scopeinfo; write_json master.json; "
                           "tee -q -o cells.json stat -json");
  CHECK(number_after(workspace.read("cells.json"), "SB_LUT4\":") <= 100);
  // The 15 ms count needs 20 bits: a master that lost its timer would be small and useless.
  CHECK(number_after(workspace.read("cells.json"), "SB_CARRY\":") >= 18);
  const std::string log = require_tool(workspace, {"nextpnr-ice40", "--hx1k", "--package", "tq144",
                                                   "--json", "master.json", "--freq", "100"});
  CHECK(number_after(log.substr(log.rfind("Max frequency"), 100), "': ") >= 100);
}

TEST_CASE("lcd_text for a 40x4 fits 160 LUT4 and one block RAM", "[.synthesis]") {
  const Workspace workspace;
  run_yosys(workspace, "hierarchy -top lcd_text -chparam Columns 40 -chparam Rows 4" + kNoLatches +
                           "synth_ice40; tee -q -o cells.json stat -json");
  CHECK(number_after(workspace.read("cells.json"), "SB_LUT4\":") <= 160);
  CHECK(number_after(workspace.read("cells.json"), "SB_RAM40_4K\":") == 1);
}

TEST_CASE("The example constraints place lcd_hello, and it meets their clock", "[.synthesis]") {
  const Workspace workspace;
  run_yosys(workspace, "synth_ice40 -top lcd_hello; delete t:$scopeinfo; write_json hello.json");
  const std::string log = require_tool(
      workspace, {"nextpnr-ice40", "--hx1k", "--package", "tq144", "--json", "hello.json", "--pcf",
                  source_folder() / "docs/examples/constraints/lcd_hello.pcf"});
  CHECK(contains(log, "PASS at 50.00 MHz"));
}

TEST_CASE("The fullest master has no latches and registers every pin", "[.synthesis]") {
  run_yosys(Workspace{},
            "hierarchy -top lcd_master -chparam BusWidth 4 -chparam Enables 2 -chparam PollBusy 1" +
                kNoLatches +
                "flatten; opt_clean -purge; check -assert; "
                "select -set drivers o:lcd_* o:db_* %u %a %ci1 t:* %i; "
                "select -assert-count 5 @drivers; select -assert-none @drivers t:$*dff %d");
}

// Tools differ on corners of the language, and one that misreads the source says nothing.
TEST_CASE("lcd_hello shows its text, from the source and from Yosys's netlist", "[.synthesis]") {
  const Workspace workspace;
  const std::string log = simulate_hello(workspace, sources_in("rtl"));
  const Module module = replay_hello(log);
  CHECK(row_of(module.screen(), 0) == "Hello, world!");
  CHECK(row_of(module.screen(), 1) == "lcdsim lcd_hello");
  CHECK(module.activity().writes == 9 + 33);
  CHECK(fired(module.findings()).empty());

  run_yosys(workspace, "hierarchy -top lcd_hello -chparam ClkHz 1000000" + kNoLatches +
                           "synth -flatten -noabc; rename -top lcd_hello; write_verilog netlist.v");
  CHECK(simulate_hello(workspace, {"-DNETLIST", "netlist.v"}) == log);
}

}  // namespace lcdsim::test
