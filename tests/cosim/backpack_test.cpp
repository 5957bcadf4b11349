// Designs that reach the module through a backpack.
#include "tests/cosim/designs.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// A top around i2c_greeter.v, whose address is 0x27 with the input `flip` tied low.
struct I2cTop {
  std::string ports = "inout sda, inout scl";
  std::string pads = "assign sda = sda_low ? 1'b0 : 1'bz, scl = scl_low ? 1'b0 : 1'bz;";
  std::string wires = "sda, scl";

  [[nodiscard]] Words command(const Workspace& workspace, const std::string& verb = "run") const {
    workspace.write("top.v", "module top (input clk, input [6:0] flip, " + ports +
                                 ");\nwire sda_low, scl_low;\n" + pads +
                                 "\ni2c_greeter core (clk, 7'h27 ^ flip, " + wires +
                                 ", sda_low, scl_low);\nendmodule\n");
    return {verb, "top.v", design_file("i2c_greeter.v"), "--clock", "400kHz"};
  }

  [[nodiscard]] Report run(const Words& flags = {}) const {
    const Workspace workspace;
    return {workspace, command(workspace) + flags};
  }
};

std::string first_finding(const Report& report) {
  const nlohmann::json& finding = report.run["findings"].at(0);
  return finding["rule"].get<std::string>() + ": " + finding["message"].get<std::string>();
}

}  // namespace

TEST_CASE("an open drain is acknowledged and answered, however it is written") {
  const auto [top, pins] = GENERATE(table<I2cTop, std::string>({
      {I2cTop{}, "sda=sda scl=scl"},
      {I2cTop{"input sda_i, output sda_o, input scl_i, output scl_o",
              "assign sda_o = !sda_low, scl_o = !scl_low;", "sda_i, scl_i"},
       "sda=sda_o sda_in=sda_i scl=scl_o scl_in=scl_i"},
      {I2cTop{"input i2c_sda_in, output i2c_sda_oe, output i2c_scl",
              "assign i2c_sda_oe = sda_low, i2c_scl = !scl_low;", "i2c_sda_in, 1'b1"},
       "sda_oe=i2c_sda_oe sda_in=i2c_sda_in scl=i2c_scl"},
  }));
  const Report report = top.run();
  CHECK(report.setup("pins") == pins);
  CHECK(report.run["verdict"] == "pass");
  CHECK(report.first_row() == "OK");
  // A poll takes 1.275 ms, so only the one after "clear" finds the module busy.
  CHECK(report.run["reads"] == 7);
  CHECK_THAT(report.setup("adapter"), Contains("PCF8574 at 0x27"));
  CHECK_THAT(report.setup("stopped"), Contains("settled"));
}

TEST_CASE("a design's wrong address, pin map or bus speed comes first") {
  const auto [flags, finding] = GENERATE(table<Words, std::string>({
      {Words{"--adapter", "pcf8574:0x3f"},
       "i2c: The driver writes to address 0x27, but the backpack"},
      {Words{"--tie", "flip=0x69"},
       "i2c: Nothing acknowledges address 0x4E, which is 0x27 shifted"},
      {Words{"--adapter", "pcf8574:rs=0,rw=1,e=2,db=7654"}, "wiring: The driver uses the pin map"},
      {Words{"--clock", "500kHz"}, "i2c: SCL runs at 125 kHz"},
  }));
  const Report report = I2cTop().run(flags + Words{"--for", "150ms"});
  CHECK(report.run["verdict"] == "fail");
  CHECK_THAT(first_finding(report), Catch::StartsWith(finding));
}

TEST_CASE("each module answers through a backpack by its own times") {
  const Workspace workspace;
  const Outcome outcome =
      workspace.lcdsim(I2cTop().command(workspace) +
                       Words{"--module", "all", "--expect-row", "1=OK", "--json", "-"});
  const nlohmann::json runs = nlohmann::json::parse(outcome.out)["runs"];
  REQUIRE(runs.size() > 1);
  for (const nlohmann::json& run : runs) CHECK(run["verdict"] != "fail");
}

TEST_CASE("init writes a scenario that keeps the backpack") {
  const Workspace workspace;
  const Words flags{"--adapter", "pcf8574:0x27", "--output", "top.toml"};
  REQUIRE(workspace.lcdsim(I2cTop().command(workspace, "init") + flags).status == 0);
  CHECK_THAT(workspace.read("top.toml"), Contains("adapter = \"pcf8574:usual,0x27\""));
  CHECK(Report(workspace, {"run", "top.toml"}).first_row() == "OK");
  CHECK(Report(workspace, {"run", "top.toml", "--tie", "flip=1", "--for", "60ms"}).errors() ==
        "i2c no-activity");
}

TEST_CASE("an I2C bus for other chips does not stand in for LCD pins that were not found") {
  const Workspace workspace;
  I2cTop top;
  top.ports += ", output [7:0] led";
  top.pads += " assign led = 0;";
  CHECK(top.run().first_row() == "OK");
  const Outcome outcome = workspace.lcdsim(top.command(workspace) + Words{"--tie", "flip=0x70"});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains("found no LCD bus"));
}

TEST_CASE("a design's shift register is followed") {
  const Workspace workspace;
  workspace.write("top.v", R"(
module top (input clk, output reg ser = 0, output reg srclk = 0, output reg rclk = 0);
  localparam [63:0] Nibbles = 64'h3332_280C_0106_4F4B;
  reg [13:0] t = 0;  // Nibble, one of four words, and 32 ticks for each.
  wire [3:0] index = t[10:7];
  wire [7:0] word = {Nibbles[60 - 4 * index +: 4], 2'b00, t[6:5] == 1, index >= 12};
  always @(posedge clk) if (t < 2048) begin
    t <= t + 1;
    {ser, srclk, rclk} <= {word[~t[3:1]], t[0] && !t[4], t[4:0] == 20};
  end
endmodule)");
  const Report report(workspace, {"run", "top.v", "--clock", "20kHz", "--powered-for", "1s"});
  CHECK(report.errors().empty());
  CHECK(report.first_row() == "OK");
  CHECK_THAT(report.setup("adapter"), Contains("74HC595; pin map rs=0,e=1,db=4567"));
}

}  // namespace lcdsim::test
