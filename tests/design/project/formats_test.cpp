// The readers of projects, constraints, generated blocks and memory images.
#include "sim/design/project/formats/block_settings.h"
#include "sim/design/project/formats/constraints.h"
#include "sim/design/project/formats/memory_image.h"
#include "sim/design/project/gather.h"
#include "sim/support/text.h"
#include "tests/design/project/samples.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using Names = std::vector<std::string>;

SourceSet opened(const std::filesystem::path& file) {
  DesignRequest request;
  request.files = {file};
  return gather_design(request);
}

ProjectFacts constraints_in(const std::string& name, const std::string& text) {
  const Workspace workspace;
  ProjectFacts facts;
  read_constraints(workspace.write(name, text), facts);
  return facts;
}

}  // namespace

TEST_CASE("each vendor's project gives its sources, top, macros and parameters") {
  const std::string extension = GENERATE("qpf", "qsf", "xpr", "xise", "gprj", "ldf");
  INFO(extension);
  const SourceSet sources = opened(project_sample("demo." + extension));
  Names files;
  for (const auto& file : sources.files) files.push_back(file.lexically_relative(project_sample()));
  CHECK_THAT(files, Catch::UnorderedEquals(Names{"rtl/board.v", "rtl/writer.v"}));
  CHECK(sources.project.top == "board");
  CHECK(equivalent(sources.include_folders.at(0), project_sample("rtl/inc")));
  REQUIRE(sources.project.clocks.size() == 1);
  CHECK(sources.project.clocks[0].frequency.hertz == Approx(1000));
  if (extension == "gprj") return;  // Gowin's projects have neither macros nor parameters.
  CHECK(sources.defines == Names{"GREET=1"});
  REQUIRE(sources.project.parameters.size() == 1);
  CHECK(sources.project.parameters[0].value == "105");
}

TEST_CASE("Windows' line ends, byte order marks and UTF-16 change nothing") {
  const std::string name = GENERATE("demo.qsf", "demo.xise", "demo.ucf", "demo.sdc");
  const Workspace workspace;
  copy(project_sample(), workspace.path(), std::filesystem::copy_options::recursive);
  const std::string text = replace_all(workspace.read(name), "\n", "\r\n");
  std::string wide = "\xFF\xFE";
  for (const char letter : text) wide += {letter, '\0'};
  workspace.write(name, GENERATE(true, false) ? wide : "\xEF\xBB\xBF" + text);
  for (const char* project : {"demo.qpf", "demo.xise"}) {
    const SourceSet sources = opened(workspace.path(project));
    CHECK(sources.files.size() == 2);
    CHECK(sources.project.clocks.at(0).frequency.hertz == Approx(1000));
  }
}

TEST_CASE("each kind of constraints places the pins and gives their voltage") {
  const std::string extension = GENERATE("qsf", "xdc", "ucf", "cst", "lpf", "pcf");
  INFO(extension);
  ProjectFacts facts;
  read_constraints(project_sample("demo." + extension), facts);
  REQUIRE(facts.locations.size() == 4);
  CHECK(facts.locations[1].port == "lcd_e");
  CHECK(covers(facts.locations[3].port, "LCD_DB[5]"));
  CHECK_FALSE(facts.locations_incomplete);
  CHECK(facts.volts.empty() == (extension == "pcf"));
  for (const auto& volts : facts.volts) CHECK(volts.value == 3.3);
}

TEST_CASE("a clock's period or frequency is read in its unit") {
  const auto [name, text, hertz] = GENERATE(table<std::string, std::string, double>(
      {{"a.sdc", "create_clock -period 83.33 clk", 12e6},
       {"a.sdc", "create_clock -period \"27 MHz\" [get_ports clk]", 27e6},
       {"a.xdc", "create_clock -period 37.5 [get_ports {clk}]", 1e9 / 37.5},
       {"a.ucf", "NET clk PERIOD = 20.0ns HIGH 40%;", 50e6},
       {"a.ucf", "NET \"clk\" TNM_NET = g;\nTIMESPEC TS = PERIOD g 100000 kHz;", 100e6},
       {"a.lpf", "FREQUENCY PORT \"clk\" 25 MHZ;", 25e6},
       {"a.lpf", "FREQUENCY PORT clk 25\u00A0MHz;", 25e6},
       {"a.pcf", "set_frequency clk 12", 12e6}}));
  INFO(text);
  const ProjectFacts facts = constraints_in(name, text);
  REQUIRE(facts.clocks.size() == 1);
  CHECK(facts.clocks[0].port == "clk");
  CHECK(facts.clocks[0].frequency.hertz == Approx(hertz));
}

TEST_CASE("what only running a script would tell is not guessed") {
  CHECK(constraints_in("a.sdc", "create_clock -period [expr 2 * 10] clk").clocks.empty());
  CHECK(constraints_in("a.sdc", "create_clock -period 1.000 clk").clocks.empty());
  CHECK(constraints_in("a.xdc", "foreach p {a b} {set_property PACKAGE_PIN $p [get_ports $p]}")
            .locations_incomplete);
}

TEST_CASE("a constraint covers only its own bits") {
  CHECK(covers("db<3>", "DB[3]"));
  CHECK(covers("db[7..4]", "db[5]"));
  CHECK_FALSE(covers("db[7..4]", "db[3]"));
  CHECK_FALSE(covers("db[1]", "db[11]"));
  CHECK_FALSE(covers("lcd_e", "lcd_en"));
}

TEST_CASE("a broken file gets its name, line and cause") {
  const auto [name, text, message] = GENERATE(table<std::string, std::string, std::string>(
      {{"a.qsf", "\nset_global_assignment -name VERILOG_FILE \"a.v\n", "a.qsf:2: this quote"},
       {"a.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY", "a.qsf:1: TOP_LEVEL_ENTITY has"},
       {"a.qsf", "module a; endmodule", "a.qsf:1: holds no Quartus assignments"},
       {"a.qpf", "", "has no PROJECT_REVISION"},
       {"a.xpr", "<Project>\n<FileSets>\n</Project>", "a.xpr:3: is not well-formed XML"},
       {"a.xise", "\n<Project/>", "a.xise:2: is no ISE project"},
       {"a.gprj", "<Project><FileList>\n<File/></FileList></Project>", ":2: <File> has no path"},
       {"a.ldf", "<BaliProject/>", "a.ldf:1: the project has no <Implementation>"},
       {"a.sdc", "\ncreate_clock -period 0 clk", "a.sdc:2: a clock's period cannot be zero"},
       {"a.xdc", "x " + std::string(100, '['), "nested more than 64 deep"},
       {"a.ucf", "\n\nNET \"clk LOC = C9;", "a.ucf:3: this quote is never closed"}}));
  const Workspace workspace;
  CHECK_THROWS_WITH(opened(workspace.write(name, text)), Catch::Contains(message));
}

TEST_CASE("a clocking wizard's file gives the frequencies that it reached") {
  const std::vector<BlockClock> clocks = BlockSettings(project_sample("ip/wizard.xci")).clocks();
  REQUIRE(clocks.size() == 2);
  CHECK(clocks[0].port == "clk_out1");
  CHECK(clocks[0].frequency.hertz == Approx(25'174'830));
  CHECK(clocks[1].port == "slow");
  CHECK(clocks[1].frequency.hertz == 5e6);
}

TEST_CASE("memory images become words at their addresses") {
  const std::string name = GENERATE("ip/text.mif", "ip/text.hex", "ip/text.coe");
  CHECK(to_readmem(read_source(project_sample(name)), name, 8) == "@0 48\n@1 69\n@2 20\n@3 20\n");
  CHECK(to_readmem("WIDTH=6; DATA_RADIX=DEC; CONTENT BEGIN A : -2; END;", "a.mif", 0) == "@a 3e\n");
  CHECK_THROWS_WITH(to_readmem("\n:0100000048B8", "a.hex", 8),
                    "a.hex:2: the record's checksum is wrong");
  CHECK_THROWS_WITH(to_readmem(":0100000048B7", "a.hex", 8), Catch::Contains("the file ends"));
  CHECK_THROWS_WITH(to_readmem("WIDTH=8; CONTENT BEGIN\n0 : 4G; END;", "a.mif", 8),
                    "a.mif:2: '4g' is no number in base 16");
}

}  // namespace lcdsim::test
