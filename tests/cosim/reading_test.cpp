// Designs that read: each way to turn the bus round, and the faults of reads.
#include "tests/cosim/designs.h"

namespace lcdsim::test {
namespace {

/// The poller's own split bus, or an inout in one of two styles.
Words poller_command(const Workspace& workspace, const std::string& style) {
  Words command{"run", design_file("poller.v"), "--clock", "20MHz", "--for", "1ms"};
  if (style == "split") return command;
  const std::string driver = style == "assign"
                                 ? "assign db = oe ? out : 8'bz;"
                                 : "reg [7:0] pad; assign db = pad;\n"
                                   "always @(posedge clk) if (oe) pad <= out; else pad <= 8'bZ;";
  workspace.write("top.v", R"(module top (input clk, input [4:0] sample_at,
    input always_drive, never_drive, output e, rs, rw, inout [7:0] db); wire oe; wire [7:0] out;
    poller core (clk, sample_at, always_drive, never_drive, e, rs, rw, out, oe, db);
    )" + driver + "\nendmodule\n");
  return command + Words{"top.v"};
}

Report poll(const std::string& style, int sample_at, const Words& flags = {}) {
  const Workspace workspace;
  return {workspace, poller_command(workspace, style) + flags +
                         Words{"--tie", "sample_at=" + std::to_string(sample_at)}};
}

}  // namespace

TEST_CASE("a bus turns round as split ports, an inout, or a register that holds Z") {
  const std::string style = GENERATE("split", "assign", "register");
  INFO(style);
  const Report sound = poll(style, 11);
  CHECK(sound.errors().empty());
  CHECK(sound.first_row() == "Ok");
  CHECK(sound.run["timing"]["tD"]["verdict"] == "pass");
  CHECK_THAT(poll(style, 11, {"--tie", "always_drive=1"}).errors(), Catch::Contains("contention"));
  CHECK_THAT(poll(style, 11, {"--tie", "never_drive=1"}).errors(), Catch::Contains("undriven"));
}

TEST_CASE("the pins may share one inout port, driven in parts by assignments and instances") {
  const Workspace workspace;
  workspace.write("top.v", R"(module top (input clk, input [4:0] sample_at, inout [35:0] GPIO);
    wire oe, lcd_rs; wire [7:0] out;
    poller core (.clk, .sample_at, .lcd_e(GPIO[0]), .lcd_rs, .lcd_rw(GPIO[2]), .lcd_db_o(out),
                 .lcd_db_oe(oe), .lcd_db_i(GPIO[15:8]), .always_drive(1'b0), .never_drive(1'b0));
    assign GPIO[1] = lcd_rs, {GPIO[20], GPIO[35:34]} = 5;
    for (genvar line = 0; line < 8; line++) OBUFT pad (GPIO[8 + line], out[line], !oe);
    endmodule)");
  const auto run_on = [&](const std::string& db) {
    return Report(workspace, {"run", "top.v", design_file("poller.v"), "--clock", "20MHz", "--for",
                              "1ms", "--tie", "sample_at=11", "--pin", "e=GPIO[0]", "--pin",
                              "rs=GPIO[1]", "--pin", "rw=GPIO[2]", "--pin", "db=" + db});
  };
  const Report sound = run_on("GPIO[15:8]");
  CHECK(sound.errors().empty());
  CHECK(sound.first_row() == "Ok");
  CHECK_THAT(run_on("GPIO[16:9]").errors(), Catch::Contains("undriven"));
}

TEST_CASE("tD is raised at every sampling time outside the window, and at none inside") {
  const std::string module = GENERATE("jhd659", "jhb1602i");
  const int valid_after_ns = module == "jhd659" ? 360 : 120;
  for (int sample_at = 1; sample_at <= 14; ++sample_at) {
    const int after_rise_ns = (sample_at - 2) * 50;
    INFO(module << ", " << after_rise_ns << " ns after the rise");
    const Report report = poll("assign", sample_at, {"--module", module});
    const bool inside = after_rise_ns >= valid_after_ns && after_rise_ns <= 500;
    CHECK(report.run["timing"]["tD"]["verdict"] == (inside ? "pass" : "fail"));
    if (inside) CHECK(report.errors().empty());
  }
}

TEST_CASE("an early sample is measured, though the run happens to work") {
  const Report early = poll("split", 9);
  CHECK(early.errors() == "tD");
  CHECK(early.first_row() == "Ok");
  CHECK_THAT(early.said_of("tD"), Catch::Contains("350 ns") && Catch::Contains("8 cycles"));
  const Report late = poll("split", 13);
  CHECK(late.errors() == "tD");
  CHECK_THAT(late.said_of("tD"), Catch::Contains("after it has fallen"));
}

TEST_CASE("each module answers the reads of its own run") {
  const Workspace workspace;
  const Words command = poller_command(workspace, "assign") + Words{"--tie", "sample_at=6"};
  const Outcome all = workspace.lcdsim(command + Words{"--module", "all", "--json", "-"});
  const nlohmann::json runs = nlohmann::json::parse(all.out)["runs"];
  REQUIRE(runs.size() == 5);
  for (const nlohmann::json& run : runs) {
    const std::string module = run["module"];
    CHECK(run["verdict"] == (module == "jhb1602i" ? "pass" : "fail"));
    CHECK(run == Report(workspace, command + Words{"--module", module}).run);
  }
}

TEST_CASE("a run's waveform checks to the same margins and screen") {
  const std::string wave = GENERATE("run.vcd", "run.fst");
  const Workspace workspace;
  const Top top;
  for (const Words& command :
       {poller_command(workspace, "split") + Words{"--tie", "sample_at=11"},
        top.command(workspace) + Words{"--clock", "2.7MHz", "--for", "1ms"}}) {
    const Report ran(workspace, command + Words{"--wave", wave});
    const Report checked(workspace, {"check", wave});
    for (const char* rule : {"tc", "tPW", "tSP1", "tHD1", "tSP2", "tHD2"}) {
      CHECK(ran.run["timing"][rule]["measured"] > 0);
      CHECK(checked.run["timing"][rule] == ran.run["timing"][rule]);
    }
    CHECK(checked.run["screen"] == ran.run["screen"]);
    CHECK(checked.errors() == ran.errors());
  }
}

TEST_CASE("a split bus under loose names is joined, or asked about") {
  const Workspace workspace;
  const auto command = [&](const std::string& enable) {
    workspace.write("top.v", "module top (input clk, output e, rs, rw, " + enable +
                                 ", output [7:0] lcd_dout, input [7:0] lcd_din);\npoller core "
                                 "(clk, 5'd11, 1'b0, 1'b0, e, rs, rw, lcd_dout, " +
                                 enable + ", lcd_din);\nendmodule\n");
    return Words{"run", "top.v", design_file("poller.v"), "--clock", "20MHz", "--for", "1ms"};
  };
  CHECK(Report(workspace, command("lcd_oe")).run["timing"]["tD"]["verdict"] == "pass");
  check_outcome(workspace.lcdsim(command("lcd_dir")), 2,
                {"--pin db_oe=lcd_dir --pin db_in=lcd_din"});
  const Words chosen{"--pin", "db_oe=lcd_dir", "--pin", "db_in=lcd_din"};
  CHECK(Report(workspace, command("lcd_dir") + chosen).first_row() == "Ok");
}

TEST_CASE("read data that only reaches an output is judged too, but not a copy of the bus") {
  const Workspace workspace;
  workspace.write("top.v", R"(module top (input clk, input [4:0] look_at, input always_look,
    output e, rs, rw, inout [7:0] db, output reg [7:0] seen); wire oe; wire [7:0] out;
    reg [4:0] since = 0;
    poller core (clk, 5'd11, 1'b0, 1'b0, e, rs, rw, out, oe, db);
    assign db = oe ? out : 8'bz;
    always @(posedge clk) begin
      since <= e ? since + 1 : 0;
      if (always_look || e && rw && since + 1 == look_at) seen <= db;
    end endmodule)");
  const auto verdict = [&](const std::string& tie) {
    return Report(workspace, {"run", "top.v", design_file("poller.v"), "--clock", "20MHz", "--for",
                              "1ms", "--tie", tie})
        .run["timing"]["tD"]["verdict"];
  };
  CHECK(verdict("look_at=7") == "fail");  // 350 ns after the rise
  CHECK(verdict("look_at=8") == "pass");
  CHECK(verdict("always_look=1") == "pass");
}

}  // namespace lcdsim::test
