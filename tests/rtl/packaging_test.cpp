#include <fstream>

#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/rtl/tools.h"

namespace lcdsim::test {
namespace {

using FileNames = std::set<std::string>;

FileNames files_in(const std::filesystem::path& folder, const std::string& suffix) {
  FileNames names;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (ends_with(entry.path().native(), suffix)) names.insert(entry.path().filename());
  }
  return names;
}

/// Verilator, Yosys and Icarus on a top that gives lcd_master these parameters.
std::vector<ProgramOutput> elaborate(const std::string& parameters) {
  const Workspace workspace;
  const Words files =
      sources_in("rtl") + Words{workspace.write("top.sv", "module top; lcd_master #(" + parameters +
                                                              ") u (); endmodule")};
  return {
      run_tool(workspace,
               Words{"verilator", "--lint-only", "-Wno-fatal", "--top-module", "top"} + files),
      run_tool(workspace, Words{"yosys", "-q", "-p", "hierarchy -check -top top"} + files),
      run_tool(workspace, Words{"iverilog", "-g2012", "-s", "top"} + files),
  };
}

}  // namespace

TEST_CASE("The FuseSoC core and the build list every file of rtl") {
  const FileNames design = files_in(source_folder() / "rtl", ".sv");
  REQUIRE(design.count("lcd_master.sv") == 1);
  FileNames listed;
  std::ifstream core(source_folder() / "rtl/lcd_master.core");
  for (std::string line; std::getline(core, line);) {
    if (starts_with(trim(line), "- ")) listed.emplace(trim(line).substr(2));
  }
  CHECK(listed.erase("text/lcd_text.sv") == 1);
  CHECK(listed == design);
  CHECK(files_in(build_folder() / "share/lcdsim/rtl", ".sv") == design);
  CHECK(files_in(build_folder() / "share/lcdsim/rtl/formal", "") ==
        files_in(source_folder() / "rtl/formal", ""));
}

TEST_CASE("The design and its properties pass Verilator's lint", "[quick]") {
  const std::string options =
      GENERATE("lcd_hello", "lcd_text -GColumns=40 -GRows=4", "lcd_text -GColumns=8 -GRows=1",
               "lcd_master -GClkHz=100000000 -GTwoLines=0 -GTallFont=1 -GMarginNs=30",
               "lcd_master -GClkHz=27000000 -GBusWidth=4 -GReads=0",
               "lcd_master_proof -GBusWidth=4 -GEnables=2 -GPollBusy=1");
  // These releases have the warning, but not the macro under which the RTL waives it.
  const std::string version = require_tool(Workspace{}, {"verilator", "--version"});
  const bool unwaived = version >= "Verilator 5.038" && version < "Verilator 5.048";
  require_tool(Workspace{}, Words{"verilator", "--lint-only", "-Wall"} +
                                (unwaived ? Words{"-Wno-PROCASSINIT"} : Words{}) +
                                Words{"--top-module"} + split(options, ' ') + sources_in("rtl") +
                                sources_in("rtl/text") + sources_in("rtl/formal"));
}

TEST_CASE("An impossible parameter stops elaboration and is named") {
  const auto [parameters, message] = GENERATE(table<std::string, std::string>({
      {".ClkHz(0)", "ClkHz must be above 0"},
      {".BusWidth(5)", "BusWidth must be 4 or 8"},
      {".Enables(3)", "Enables must be 1 or 2"},
      {".Reads(2)", "must be 0 or 1"},
      {".PollBusy(1), .Reads(0)", "PollBusy needs Reads=1"},
      {".TallFont(1)", "TallFont needs TwoLines=0"},
      {".Thd1Ns(-1)", "MarginNs is negative"},
      {".TcNs(20000000)", "is over 16 ms"},
      {".ExecNs(-1)", "PollTimeoutNs) is negative"},
      {".ClkHz(2000000000), .PowerOnNs(2000000000)", "clock cycles or longer"},
      {".MinFoscKhz(0)", "MinFoscKhz must be above 0"},
  }));
  const std::vector<ProgramOutput> outputs = elaborate(parameters);
  for (const ProgramOutput& output : outputs) {
    INFO(parameters << '\n' << output.text);
    CHECK(output.exit.status != 0);
    const bool icarus = &output == &outputs.back();
    CHECK(contains(output.text, icarus ? "lcd_master_has_a_bad_parameter" : message));
  }
}

TEST_CASE("Limits that are merely too small for any module elaborate") {
  for (const ProgramOutput& output :
       elaborate(".TcNs(0), .TpwNs(0), .Tsp1Ns(0), .Thd1Ns(0), .Tsp2Ns(0), .Thd2Ns(0), .TdNs(0),"
                 ".ExecNs(0), .ClearNs(0), .PowerOnNs(0), .InitWait1Ns(0), .InitWait2Ns(0),"
                 ".PollTimeoutNs(0), .PollBusy(1), .BusWidth(4)")) {
    INFO(output.text);
    CHECK(output.exit.ok());
  }
}

}  // namespace lcdsim::test
