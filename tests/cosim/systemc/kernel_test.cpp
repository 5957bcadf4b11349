// `run --kernel systemc` against the direct kernel.
#include <nlohmann/json.hpp>

#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

/// Requires both kernels to give the same transactions and report, and returns the report.
nlohmann::json same_in_both_kernels(const Workspace& workspace,
                                    const std::vector<std::string>& job) {
  std::vector<nlohmann::json> reports;
  for (const std::string kernel : {"direct", "systemc"}) {
    std::vector<std::string> arguments{"run", "--kernel", kernel,         "--json",
                                       "-",   "--csv",    kernel + ".csv"};
    arguments.insert(arguments.end(), job.begin(), job.end());
    const Outcome outcome = workspace.lcdsim(arguments);
    INFO(outcome.err);
    REQUIRE(outcome.status < 2);
    nlohmann::json& run = reports.emplace_back(nlohmann::json::parse(outcome.out)["runs"][0]);
    CHECK((run["setup"].dump().find("SystemC") != std::string::npos) == (kernel == "systemc"));
    run.erase("setup");
  }
  CHECK(workspace.read("systemc.csv") == workspace.read("direct.csv"));
  REQUIRE(reports[1] == reports[0]);
  return reports[0];
}

}  // namespace

TEST_CASE("both kernels run the bundled master alike, polls and read-back included") {
  const Workspace workspace;
  workspace.write("reads.toml", R"(format = 1
    steps = [{print = "Both"}, {move = [1, 2]}, {read = "oth"}]
    master = {clock = "3MHz", bus_width = 4, wait = "polled"})");
  const nlohmann::json run = same_in_both_kernels(workspace, {"reads.toml"});
  CHECK(run["verdict"] == "pass");
  CHECK(run["screen"]["rows"][0] == "Both            ");
  CHECK(run["timing"]["tD"]["verdict"] == "pass");
  CHECK_THAT(workspace.read("systemc.csv"), Catch::Contains("read 'o'"));
}

TEST_CASE("both kernels run an inout, wide ports, two clocks and a $stop alike") {
  const Workspace workspace;
  workspace.write("top.sv", R"(module top (
    input clk, input clk_slow, input [99:0] text, output [39:0] count, output e, rs, rw, inout [7:0] db);
    hello core (.clk, .lcd_e(e), .lcd_rs(rs), .lcd_rw(rw), .lcd_db_o(out), .lcd_db_oe(oe), .lcd_db_i(db));
    wire oe; wire [7:0] out;
    assign db = oe ? out ^ (rs ? text[99:92] : count[39:32]) : 'z;
    always @(posedge clk_slow) begin count <= count + 1; if (count == 70) $stop; end
    endmodule)");
  const nlohmann::json run = same_in_both_kernels(
      workspace, {"top.sv", source_folder() / "docs/examples/hello.sv", "--clock", "clk=1MHz",
                  "--clock", "clk_slow=1kHz", "--tie", "text[99:92]=0x20"});
  CHECK(run["screen"]["rows"][0] == "hELLO           ");
  CHECK(run["duration_ns"] == 70'500'000);
  CHECK_THAT(run["findings"].dump(), Catch::Contains("stopped the simulation at top.sv:6"));
}

}  // namespace lcdsim::test
