// The vendors' primitives. The greeter holds E for one tick, so tPW is the period of its clock.
#include "tests/cosim/designs.h"

namespace lcdsim::test {
namespace {

/// The periods in ns are by the formulas of each vendor's guide, from a clock of 10 MHz.
void check_periods(const std::string& file, const std::map<int, double>& periods) {
  const Workspace workspace;
  for (const auto& [choice, period] : periods) {
    INFO(file << ", clock " << choice);
    const Report report(workspace, {"run", design_file(file), design_file("greeter.v"), "--clock",
                                    "10MHz", "--tie", "choice=" + std::to_string(choice), "--for",
                                    std::to_string(100 * period + 2000) + "ns"});
    CHECK(report.worst_ns("tPW") == Approx(period).margin(0.001));
    CHECK(report.worst_ns("tc") == Approx(8 * period).margin(0.001));
  }
}

}  // namespace

TEST_CASE("iCE40 clocks keep their ratios") {
  check_periods("ice40_clocks.v", {{0, 1000.0 / 12},
                                   {1, 100'000},
                                   {2, 25},
                                   {3, 40},
                                   {4, 20},
                                   {5, 40},
                                   {6, 50},
                                   {7, 100},
                                   {8, 100}});
}

TEST_CASE("Xilinx clocks keep their ratios") {
  check_periods("xilinx_clocks.v", {{0, 40},
                                    {1, 250},
                                    {2, 50},
                                    {3, 20},
                                    {4, 25},
                                    {5, 50},
                                    {6, 200},
                                    {7, 100},
                                    {8, 100},
                                    {9, 50},
                                    {10, 100}});
}

TEST_CASE("Intel clocks keep their ratios") {
  check_periods("intel_clocks.v", {{0, 40}, {1, 400}, {5, 80}, {6, 25}, {7, 100}});
}

TEST_CASE("Gowin clocks keep their ratios") {
  check_periods("gowin_clocks.v",
                {{0, 25}, {1, 200}, {2, 100}, {3, 500}, {4, 350}, {5, 40}, {6, 100}});
}

TEST_CASE("Lattice clocks keep their ratios") {
  check_periods("lattice_clocks.v",
                {{0, 40}, {1, 200}, {2, 1000 / 2.08}, {3, 1000 / 53.2}, {4, 50}});
}

TEST_CASE("a design with an oscillator needs no clock port") {
  Top top;
  top.inputs = "";
  top.body =
      "wire clk; SB_LFOSC slow (1'b1, 1'b1, clk);\n"
      "reg [3:0] n; always @(posedge clk) n <= n + 1;";
  top.tick = "n[3]";
  const Workspace workspace;
  const Report report(workspace, top.command(workspace));
  CHECK(report.first_row() == "Hi");
  CHECK(report.worst_ns("tPW") == 1.6e6);
  CHECK(report.setup("clock") == "no port");
  CHECK(report.setup("on-chip") == "clocks of 10 kHz");
}

TEST_CASE("every vendor's pad drives, lets go and reads") {
  // Line 7, which has the busy flag, gets each pad in turn.
  const Words pads{
      R"(SB_IO #(.PIN_TYPE(6'b101001)) p@ (.PACKAGE_PIN(db[@]), .OUTPUT_ENABLE(oe),
                                          .D_OUT_0(o[@]), .D_IN_0(i[@]));)",
      "IOBUF p@ (.IO(db[@]), .T(!oe), .I(o[@]), .O(i[@]));",
      "IOBUF p@ (.IO(db[@]), .OEN(!oe), .I(o[@]), .O(i[@]));",
      "ALT_IOBUF p@ (.io(db[@]), .oe(oe), .i(o[@]), .o(i[@]));",
      "OBUFT p@ (.O(db[@]), .T(!oe), .I(o[@])); assign i[@] = db[@];",
      "TRI p@ (.out(db[@]), .oe(oe), .in(o[@])); assign i[@] = db[@];",
      "TBUF p@ (.O(db[@]), .OEN(!oe), .I(o[@])); assign i[@] = db[@];"};
  const std::size_t first = GENERATE(0, 1, 3);
  std::string source =
      "module top (input clk, output e, rs, rw, inout [7:0] db); wire oe; wire [7:0] o, i;\n"
      "poller core (clk, 5'd11, 1'b0, 1'b0, e, rs, rw, o, oe, i);\n";
  for (std::size_t line = 0; line < 8; ++line) {
    source += replace_all(pads[(first + line) % pads.size()], "@", std::to_string(line)) + "\n";
  }
  const Workspace workspace;
  workspace.write("top.v", source + "endmodule\n");
  const Report report(
      workspace, {"run", "top.v", design_file("poller.v"), "--clock", "20MHz", "--for", "1ms"});
  CHECK(report.errors().empty());
  CHECK(report.first_row() == "Ok");
  CHECK(report.run["timing"]["tD"]["verdict"] == "pass");
}

TEST_CASE("an unknown primitive is named, and a user's own model of one is taken") {
  Top top;
  top.body = "wire made; OWNPLL pll (.CLKI(clk), .CLKOP(made));\nwire fast; BUFG b (fast, made);";
  top.tick = "fast";
  const Workspace workspace;
  check_outcome(workspace.lcdsim(top.command(workspace) + Words{"--clock", "1kHz"}), 2,
                {"top.v:2:", "no module 'OWNPLL'", "a behavioural module of that name"});
  workspace.write("models.v", R"(
    module OWNPLL (input CLKI, output reg CLKOP); always @(posedge CLKI) CLKOP <= !CLKOP; endmodule
    module BUFG (output reg O, input I); always @(posedge I) O <= !O; endmodule)");
  CHECK(run_at_1khz(top, {"models.v"}, workspace).worst_ns("tPW") == 4e6);
}

}  // namespace lcdsim::test
