// Verilog as people write it, and as they get it wrong.
#include "tests/cosim/designs.h"

namespace lcdsim::test {
namespace {

Outcome outcome_of(const Top& top, const Words& flags = {}, const Workspace& workspace = {}) {
  return workspace.lcdsim(top.command(workspace) + Words{"--clock", "1kHz"} + flags);
}

}  // namespace

TEST_CASE("sloppy code runs, with its warnings and its output shown on request") {
  Top top;
  top.body = R"(wire [3:0] narrow = 8'hF1; reg [7:0] bit; wire [7:0] last; assign implied = 1;
    always @(posedge clk) begin bit = 71; bit <= #1 71 + narrow; last <= "h" + implied; end
    initial $display("started");)";
  top.text = "{bit, last}";
  const Outcome quiet = outcome_of(top);
  check_outcome(quiet, 0, {"│Hi  ", "delays   ignored"});
  CHECK(quiet.err.empty());
  check_outcome(outcome_of(top, {"--lint", "--design-output"}), 0,
                {"top.v:2:", "[WIDTH", "started"});
}

TEST_CASE("comments may be in any code page, and a port may have its module's name") {
  Top top;
  top.inputs += ", input top";
  top.body = "// \xB3\xF5\xCA\xBC\xFF\r\n/* \xE9 */";
  top.text = "\"H\xB0\"";
  CHECK(run_at_1khz(top).run["screen"]["codes"][0][1] == 0xB0);
}

TEST_CASE("an always block with no sensitivity list is logic") {
  Top top;
  top.inputs += ", input lower";
  top.body = "reg [15:0] word; always begin if (lower) word <= \"hi\"; else word <= \"HI\"; end";
  top.text = "word";
  CHECK(run_at_1khz(top, {"--tie", "lower=1"}).first_row() == "hi");
}

TEST_CASE("registers and memories power up as zero") {
  Top top;
  top.body = "reg [7:0] never, memory [0:3]; always @(posedge clk) if (never) memory[1] <= 9;";
  top.text = "\"Hi\" + {never, memory[1]}";
  CHECK(run_at_1khz(top).first_row() == "Hi");
}

TEST_CASE("an asynchronous reset acts on logic whose derived clock it also stops") {
  Top top;
  top.inputs += ", input rst";
  top.body = R"(reg half, quarter; reg [15:0] word;
    always @(posedge clk) half <= rst && !half;
    always @(posedge half) quarter = !quarter;
    always @(posedge quarter or negedge rst) if (!rst) word <= "Hi"; else word <= word;)";
  top.tick = "quarter";
  top.text = "word";
  const Report report = run_at_1khz(top);
  CHECK(report.first_row() == "Hi");
  CHECK(report.worst_ns("tPW") == 4e6);
}

TEST_CASE("data lines that nothing drives are open") {
  Top top;
  top.body = "wire [7:0] byte_out; assign lcd_db[6:0] = byte_out[6:0];";
  top.pins = "lcd_e, lcd_rs, byte_out";
  CHECK_THAT(run_at_1khz(top).errors(), Catch::Contains("undriven"));
}

TEST_CASE("file lists, includes, macros and memory images are found, wherever they are") {
  Top top;
  top.body = R"(`include "first.vh"
    reg [7:0] rom [0:1]; initial $readmemh("C:\\Users\\me\\project\\rom.hex", rom);)";
  top.text = "{`FIRST + `STEP, rom[1]}";
  const Workspace workspace;
  workspace.write("my project/rtl/top.v", top.source());
  workspace.write("my project/inc $1/first.vh", "`include \"second.vh\"\n");
  workspace.write("my project/inc $1/second.vh", "`define FIRST 8'd70\n");
  workspace.write("my project/inner.f", "rtl/top.v // beside the list\n+define+STEP=8'd2\n");
  workspace.write("my project/all.f", "-f inner.f\n-v \"" + design_file("greeter.v") + "\"\n");
  const Words command{"run", "-f", "my project/all.f", "--clock", "1kHz"};
  check_outcome(workspace.lcdsim(command), 2, {"my project/rtl/top.v:2:", "first.vh", "-I"});
  const Words whole = command + Words{"-I", "my project/inc $1"};
  check_outcome(workspace.lcdsim(whole), 2, {"$readmem cannot find", "rom.hex"});
  workspace.write("my project/rom.hex", "00 69");
  CHECK(Report(workspace, whole).first_row() == "Hi");
  workspace.write("my project/rom.hex",
                  "\xEF\xBB\xBF"
                  "00 61\r\n");
  CHECK(Report(workspace, whole).first_row() == "Ha");
  workspace.write("bad.f", "\n--cc\n");
  check_outcome(workspace.lcdsim({"run", "-f", "bad.f"}), 2, {"bad.f:2", "unknown option '--cc'"});
}

TEST_CASE("code that only Yosys accepts goes through it, and the report says so") {
  Top top;
  top.body =
      R"(wire lcd_e = e; wire e; wire buffered; reg [7:0] rom [0:1]; initial $readmemh("rom.hex", rom);
    SB_GB buffer (.USER_SIGNAL_TO_GLOBAL_BUFFER(clk), .GLOBAL_BUFFER_OUTPUT(buffered));)";
  top.tick = "buffered";
  top.text = "{rom[0], rom[1]}";
  SECTION("a port that is declared twice") {
    top.outputs = "output lcd_e, lcd_rs, output [7:0] lcd_db";
    top.pins = "e, lcd_rs, lcd_db";
  }
  SECTION("a register that is not declared") {
    top.body = replace_all(top.body, "wire lcd_e = e;",
                           "reg go; always @(posedge clk) begin started <= 1; go <= started; end");
    top.hold = "!go";
  }
  const Workspace workspace;
  workspace.write("rom.hex", "48 69");
  const Report report = run_at_1khz(top, {}, workspace);
  CHECK(report.first_row() == "Hi");
  CHECK(report.worst_ns("tPW") == 1e6);
  CHECK_THAT(report.setup("source"), Catch::Contains("Yosys") && Catch::Contains("top.v:2:"));
}

TEST_CASE("an error in the Verilog is refused with its place") {
  const auto [body, words] = GENERATE(table<std::string, std::string>(
      {{"wire a = ;", "syntax error"},
       {"reg r; always @(posedge clk) r <= mistyped;", "'mistyped'"},
       {"greeter other (.tock(clk));", "'tock'"},
       {"`UNKNOWN", "UNKNOWN"},
       {"if (1) $error(\"too wide\");", "too wide"},
       {"reg r; initial begin @(posedge clk) r = 1; end", "only a test bench can"}}));
  Top top;
  top.body = body;
  const Outcome outcome = outcome_of(top);
  check_outcome(outcome, 2, {"top.v:2:", words});
  CHECK_THAT(outcome.err, !Catch::Contains("design.sv"));
}

TEST_CASE("files that hold no design are refused") {
  const Workspace workspace;
  const auto run_text = [&](const std::string& text) {
    workspace.write("odd.v", text);
    return workspace.lcdsim({"run", "odd.v", "--clock", "1kHz"});
  };
  check_outcome(run_text("// nothing\n"), 2, {"no Verilog module"});
  check_outcome(run_text("module bench; endmodule\n"), 2, {"odd.v:1", "lcdsim is the test bench"});
  check_outcome(run_text("module cut (input clk, output e"), 2, {"odd.v:"});
  check_outcome(run_text("`include \"odd.v\"\n"), 2, {"odd.v:1"});
}

TEST_CASE("the code that is synthesised is the code that is judged") {
  Top top;
  top.text = "shown";
  SECTION("macros and pragmas") {
    top.body =
        "wire [15:0] shown =\n`ifdef SYNTHESIS\n\"Hi\"\n`else\n\"No\"\n`endif\n"
        "// synthesis translate_off\n+ 1\n// synthesis translate_on\n"
        "/* synopsys translate_off */ + 2 /* synopsys translate_on */;";
  }
  SECTION("a sensitivity list that leaves a signal out") {
    top.body =
        "reg late = 0, idle = 0; reg [15:0] shown; always @(posedge clk) late <= 1;\n"
        "always @(idle) shown = late ? \"Hi\" : \"No\";";
  }
  CHECK(run_at_1khz(top).first_row() == "Hi");
}

TEST_CASE("a faulty memory image, and a word for a number, are refused") {
  const Workspace workspace;
  Top top;
  top.body = "parameter Skip = 0; reg [15:0] rom [0:0]; initial $readmemh(\"rom.hex\", rom);";
  top.text = "rom[Skip]";
  workspace.write("rom.hex", "4869 4869\n");
  const Words command = top.command(workspace) + Words{"--clock", "1kHz"};
  check_outcome(workspace.lcdsim(command), 2, {"rom.hex", "beyond bounds"});
  check_outcome(workspace.lcdsim(command + Words{"--param", "Skip=abc"}), 2,
                {"'Skip' is a number"});
}

}  // namespace lcdsim::test
