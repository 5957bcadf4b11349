// A VHDL design's ports, reads and failures.
#include <nlohmann/json.hpp>

#include "tests/cosim/ghdl/designs.h"

namespace lcdsim::test {
namespace {

/// The polling example, with each `from` replaced.
Outcome run_poller(const std::vector<std::pair<std::string, std::string>>& edits,
                   const std::string& clock = "1MHz") {
  std::string text = read_text_file(source_folder() / "docs/examples/vhdl/hello.vhd", 1 << 16);
  for (const auto& [from, to] : edits) {
    REQUIRE(contains(text, from));
    text = replace_all(text, from, to);
  }
  const Workspace workspace;
  workspace.write("hello.vhd", text);
  return workspace.lcdsim({"run", "hello.vhd", "--clock", clock, "--for", "70ms", "--json", "-"});
}

nlohmann::json run_of(const Outcome& outcome) {
  INFO(outcome.err);
  return nlohmann::json::parse(outcome.out)["runs"][0];
}

}  // namespace

TEST_CASE("a VHDL design polls over an inout, with exact intervals") {
  const nlohmann::json run = run_of(run_poller({}));
  CHECK(run["verdict"] == "pass");
  CHECK(run["screen"]["rows"][0] == "Hello           ");
  CHECK(run["timing"]["tc"]["worst_ns"] == 4000);
  CHECK(run["timing"]["tPW"]["worst_ns"] == 1000);
  CHECK(run["timing"]["tHD2"]["worst_ns"] == 2000);
  CHECK(run["timing"]["tD"]["verdict"] == "pass");
}

TEST_CASE("a VHDL clock that is no whole number of picoseconds does not drift") {
  const nlohmann::json run = run_of(run_poller({}, "1.2MHz"));
  CHECK(run["timing"]["tPW"]["worst_ns"] == 833.333);
  CHECK(run["timing"]["tc"]["worst_ns"] == 3333.333);
}

TEST_CASE("a VHDL design polls over a split bus") {
  const Outcome outcome =
      run_poller({{"lcd_db                : inout std_logic_vector(7 downto 0)",
                   "db_o : out std_logic_vector(7 downto 0); db_oe : out boolean;"
                   "db_i : in std_logic_vector(7 downto 0)"},
                  {"lcd_db <= (others => 'Z') when polling else", "db_oe <= not polling; db_o <="},
                  {"lcd_db(7)", "db_i(7)"}});
  CHECK(run_of(outcome)["screen"]["rows"][0] == "Hello           ");
  CHECK(run_of(outcome)["timing"]["tD"]["verdict"] == "pass");
  CHECK(outcome.status == 0);
}

TEST_CASE("faults of a VHDL design's reads are found") {
  // All zeros agree with some answers, so a resolved bus alone would hide this drive.
  check_outcome(run_poller({{"(others => 'Z')", "x\"00\""}}), 1, {"\"contention\""});
  const Outcome early =
      run_poller({{"busy  <= lcd_db(7) = '1';", ""},
                  {"end process;",
                   "end process; busy <= lcd_db(7) = '1' when falling_edge(clk) and phase = 1;"}},
                 "2MHz");
  CHECK(run_of(early)["timing"]["tD"]["verdict"] == "fail");
  CHECK(run_of(early)["timing"]["tPW"]["verdict"] == "pass");
}

TEST_CASE("ports of any plain type can be pins and ties") {
  VhdlTop top;
  top.context = "package kinds is type mode is (a, b); end;" + top.context + "use work.kinds.all;";
  top.inputs = "clk : in bit; code : in integer range 1 to 255; up : in boolean; m : in mode";
  top.outputs = "io : buffer unsigned(0 to 9); state : out mode";
  top.declarations = "signal tick : std_logic; signal last, db : std_logic_vector(7 downto 0);";
  top.connections = "tick => tick, last => last, e => io(0), rs => io(1), db => db";
  top.statements =
      "tick <= to_stdulogic(clk); io(2 to 9) <= unsigned(db);"
      "last <= std_logic_vector(to_unsigned(code + boolean'pos(up), 8));";
  check_outcome(top.run({"--pin", "e=io[0]", "--pin", "rs=io[1]", "--pin", "db=io[2:9]", "--tie",
                         "code=0x41", "--tie", "up=1"}),
                0, {"│HiB ", "m, state: not bits"});
}

TEST_CASE("a VHDL design's clock and reset are found") {
  VhdlTop top;
  top.inputs = "x : in std_logic_vector(1 downto 0)";
  top.connections = replace_all(top.connections, "=> clk", "=> x(1), clear => x(0)");
  check_outcome(top.run(), 0, {"│Hi! ", "x[1]=1 kHz", "x[0]=high (from the code)"});

  top = {};
  top.inputs += "; reset : in std_logic";
  top.declarations = "signal clear : std_logic;";
  top.connections += ", clear => clear";
  top.statements = "clear <= not reset;";
  check_outcome(top.run(), 0, {"│Hi! ", "reset=low (from the code)"});
  check_outcome(top.run({"--kernel", "ghdl"}), 0, {"│Hi! ", "reset=low (found by trying both)"});

  top.statements =
      "process (clk) begin if rising_edge(clk) then if (reset = '1') then "
      "if clear = '1' then clear <= '0'; end if; else clear <= '1'; end if; end if; end process;";
  check_outcome(top.run({"--kernel", "ghdl"}), 0, {"│Hi! ", "reset=low (from the code)"});
}

TEST_CASE("scenario steps drive a VHDL design") {
  VhdlTop top;
  top.inputs += "; valid : in std_logic; code : in std_logic_vector(7 downto 0)";
  top.outputs += "; ready : buffer std_logic; waited : buffer natural";
  top.declarations = "signal held : std_logic_vector(7 downto 0); signal clear : std_logic := '1';";
  top.connections += ", clear => clear, last => held";
  top.statements =
      "ready <= '1' when waited = 30 else '0'; process (clk) begin if rising_edge(clk) then "
      "if waited < 30 then waited <= waited + 1; end if; "
      "if valid = '1' and ready = '1' then held <= code; clear <= '0'; end if; end if; end "
      "process;";
  const Workspace workspace;
  workspace.write("top.vhd", top.text());
  std::filesystem::copy(greeter_file(), workspace.path());
  workspace.write("steps.toml", R"(format = 1
    steps = [{expect_port = {waited = 10}}, {send = "Z", port = "code", valid = "valid", ready = "ready"},
             {set = {code = 0}}, {wait_for = {lcd_rs = 1}}, {expect_rows = [""]}]
    design = {files = ["top.vhd", "greeter.vhd"], clock = "1kHz"}
    expect = {rows = ["HiZ"]})");
  check_outcome(workspace.lcdsim({"run", "steps.toml"}), 0, {"PASS"});
}

TEST_CASE("a VHDL design that cannot go on gives a report") {
  const auto [statement, message] = GENERATE(table<std::string, std::string>({
      {"assert false report \"no way\";", "top.vhd:7:50: no way"},
      {"n := n + 9;", "top.vhd:7: bound check failure"},
      {"loop flag <= not flag; wait on flag; end loop;", "never settles"},
      {"loop n := 1 - n; end loop;", "The design hangs"},
  }));
  VhdlTop top;
  top.declarations = "signal flag : boolean; shared variable n : integer range 0 to 3;";
  top.statements =
      "process begin wait for 200 ms; report \"so far\";  " + statement + " wait; end process;";
  check_outcome(top.run({"--design-output"}), 1, {"error design", message, "│Hi! ", "so far"});
}

TEST_CASE("a VHDL design's own signals reach the waveform, on the same time base") {
  const Workspace workspace;
  check_outcome(VhdlTop().run({"--wave", "all.vcd", "--wave-internals"}, workspace), 0, {});
  CHECK(contains(workspace.read("all.vcd"), " count "));
  check_outcome(workspace.lcdsim({"check", "all.vcd", "--pin", "e=core.e", "--pin", "rs=core.rs",
                                  "--pin", "db=core.db", "--pin", "rw=none"}),
                0, {"│Hi! ", " 1 ms "});
}

}  // namespace lcdsim::test
