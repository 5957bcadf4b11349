// The warnings that come from a design's structure. Each design has a safe twin that stays quiet.
#include "tests/cosim/designs.h"

namespace lcdsim::test {
namespace {

/// The greeter's E is the wire `e`, and `body` makes the pin.
Top behind(const std::string& body) {
  Top top;
  top.body = "wire e;\n" + body;
  top.pins = "e, lcd_rs, lcd_db";
  return top;
}

std::string warnings_of(const Report& report) {
  std::set<std::string> rules;
  for (const auto& finding : report.run["findings"]) {
    if (finding["severity"] != "note") rules.insert(finding["rule"].get<std::string>());
  }
  return join({rules.begin(), rules.end()}, " ");
}

int first_line(const Report& report) {
  return report.run["findings"][0]["source"][0]["line"].get<int>();
}

}  // namespace

TEST_CASE("E may be decoded from a Gray code, but not from a binary count") {
  // After each pulse of the greeter's, the count goes once round, and E is high on its second step.
  const Top top = behind(R"(parameter GRAY = 0; reg [1:0] n = 0;
    always @(posedge clk) if (e || n != 0) n <= GRAY ? {n[0], !n[1]} : n + 1;
    reg decoded; always @* case (n) GRAY ? 3 : 2: decoded = 1; default: decoded = 0; endcase
    assign lcd_e = decoded;)");
  const Report binary = run_at_1khz(top);
  CHECK(binary.run["verdict"] == "pass");
  CHECK(warnings_of(binary) == "glitch");
  CHECK_THAT(binary.said_of("glitch"), Catch::Contains("n go from 11 to 00"));
  CHECK(first_line(binary) == 5);
  CHECK(run_at_1khz(top, {"--strict"}).run["verdict"] == "fail");
  CHECK(warnings_of(run_at_1khz(top, {"--param", "GRAY=1"})).empty());
}

TEST_CASE("a clock may be gated only by what changes while it is low") {
  const Report early = run_at_1khz(behind("assign lcd_e = e & clk;"));
  CHECK_THAT(early.said_of("glitch"), Catch::Contains("gated with the clock clk"));
  CHECK(first_line(early) == 3);
  const std::string safe =
      GENERATE("reg g = 0; always @(negedge clk) g <= e; assign lcd_e = g & clk;",
               "reg g = 0; always @* if (!clk) g = e; assign lcd_e = g & clk;");
  CHECK(warnings_of(run_at_1khz(behind(safe))).empty());
}

TEST_CASE("clocks cross safely only with time to spare at the worst phase") {
  // E is resampled on the other clock, and rises a cycle of that after the greeter's at the most.
  Top top = behind(R"(reg [1:0] late = 0; always @(posedge other) late <= {late[0], e};
    parameter LATE = 0; assign lcd_e = late[LATE];)");
  top.inputs += ", input other";
  const Workspace workspace;
  const auto run = [&](const Words& flags) {
    return Report(workspace, top.command(workspace) +
                                 Words{"--clock", "clk=1kHz", "--clock", "other=1kHz"} + flags);
  };
  // The greeter's set-up is 3 ms and its hold 4 ms; each stage adds to one and takes from the
  // other.
  const Report safe = run({});
  CHECK(warnings_of(safe).empty());
  CHECK_THAT(safe.setup("crossing"), Catch::Contains("lcd_e comes from other and lcd_rs from clk"));

  const Report tight = run({"--margin", "3.5ms", "--waive", "tPW"});
  CHECK_THAT(tight.said_of("clock-crossing"),
             Catch::Contains("the set-up is 3.00") && Catch::Contains("the hold 3 ms"));
}

TEST_CASE("pins from two clocks that nothing links can change together") {
  Top top = behind("greeter twin (other, 1'b0, 16'b0, 1'b0, lcd_e, , );");
  top.inputs += ", input other";
  const Workspace workspace;
  const Report report(
      workspace, top.command(workspace) + Words{"--clock", "clk=1kHz", "--clock", "other=1kHz"});
  CHECK(warnings_of(report) == "clock-crossing");
  CHECK_THAT(report.said_of("clock-crossing"),
             Catch::Contains("the set-up is 0 ns and the hold 0 ns"));
}

TEST_CASE("a limit must hold when an oscillator is as fast as it may be") {
  // The sheet asks for 4.1 ms after the first byte. Eight ticks of 1667 Hz are 4.8 ms, and 10% less
  // is enough; with a margin of 560 us on an E of 600 us it is not.
  Top top;
  top.inputs = "";
  top.body = R"(wire slow; SB_LFOSC source (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(slow));
    reg [2:0] n = 0; reg tick = 0;
    always @(posedge slow) begin n <= n == 5 ? 0 : n + 1; tick <= n < 3; end)";
  top.tick = "tick";
  const Workspace workspace;
  CHECK(warnings_of(Report(workspace, top.command(workspace))).empty());
  const Report tight(workspace, top.command(workspace) + Words{"--margin", "560us"});
  CHECK(warnings_of(tight) == "clock-tolerance");
  CHECK_THAT(tight.said_of("clock-tolerance"),
             Catch::Contains("source may run 10% fast, and then tPW fails: 545.455 us"));
  CHECK(first_line(tight) == 2);
}

TEST_CASE("a reset's name must agree with its use, unless the user has spoken") {
  Top top;
  top.inputs += ", input rst_n";
  top.hold = "rst_n";
  CHECK_THAT(run_at_1khz(top).said_of("reset"),
             Catch::Contains("rst_n is active low, but the code resets when it is high"));
  CHECK(warnings_of(run_at_1khz(top, {"--reset", "rst_n=high"})).empty());
  top.hold = "!rst_n";
  CHECK(warnings_of(run_at_1khz(top)).empty());
}

TEST_CASE("a power-up value that nothing sets matters only if the screen depends on it") {
  Top top;
  top.body = R"(parameter USED = 0; reg phase; always @(posedge clk) phase <= !phase;
    reg [3:0] waited; reg stuck;
    always @(posedge clk) begin waited <= waited + phase; if (waited == 3 && stuck) stuck <= 1; end)";
  top.tick = "phase";
  top.hold = "USED && stuck";
  CHECK(warnings_of(run_at_1khz(top)).empty());
  const Report report = run_at_1khz(top, {"--param", "USED=1"});
  CHECK_THAT(report.said_of("reset"), Catch::Contains("power-up value of stuck,"));
  CHECK(first_line(report) == 3);
}

TEST_CASE("a wait for power that counts from an unset value is no wait") {
  const std::string value = GENERATE("", " = 0");
  Top top;
  top.body = "reg [7:0] n" + value + "; always @(posedge clk) if (n < 200) n <= n + 1;";
  top.hold = "n < 200";
  const Workspace workspace;
  // The greeter's own 58 ticks are then too short for the 15 ms of the sheet.
  const Report report(workspace,
                      top.command(workspace) + Words{"--clock", "4kHz", "--waive", "init-wait"});
  CHECK(report.said_of("reset").empty() == !value.empty());
}

TEST_CASE("a reset is held until a divided clock has sampled it") {
  Top top;
  top.inputs += ", input rst";
  top.body = R"(reg [5:0] n = 0; always @(posedge clk) n <= n + 1;
    reg run; always @(posedge n[5]) if (rst) run <= 1;)";
  top.tick = "n[5]";
  top.hold = "rst || !run";
  const Workspace workspace;
  const Report report(workspace, top.command(workspace) + Words{"--clock", "64kHz"});
  CHECK(report.first_row() == "Hi");
  CHECK(warnings_of(report).empty());
  CHECK_THAT(report.setup("reset"), Catch::Contains("as the slow clock n[5] samples it"));
}

}  // namespace lcdsim::test
