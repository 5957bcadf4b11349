// Designs in both languages, and vendors' components.
#include "tests/cosim/ghdl/designs.h"

namespace lcdsim::test {
namespace {

constexpr const char* kAdder =
    R"(library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity Adder is
  generic (Step : integer := 1; Text : string := "x"; Twice : boolean := false);
  port (A : in std_logic_vector(7 downto 0); Y : out std_logic_vector(7 downto 0));
end;
architecture rtl of adder is
begin
  y <= std_logic_vector(signed(a) + step * (1 + boolean'pos(twice)) + text'length - 1);
end;)";

Outcome run_verilog_top(const std::string& body, const std::vector<std::string>& flags = {}) {
  const Workspace workspace;
  workspace.write("adder.vhd", kAdder);
  workspace.write("board.v",
                  "module board(input clk, output lcd_e, lcd_rs, output [7:0] lcd_db);\n" + body +
                      "\nendmodule\n");
  std::vector<std::string> arguments{"run",          "board.v", "adder.vhd",
                                     greeter_file(), "--clock", "1kHz"};
  arguments.insert(arguments.end(), flags.begin(), flags.end());
  return workspace.lcdsim(arguments);
}

}  // namespace

TEST_CASE("Verilog holds VHDL, and sets its generics") {
  // 'A' + 1 - 3 * 2 + 2 is '>'. The greeter's `clear` is left to its default.
  const std::string body = R"(wire [7:0] p, q; localparam Back = -3;
    adder first(8'h41, p);
    adder #(.step(Back), .text("abc"), .twice(1)) second(.a(p), .y(q));
    greeter core(.tick(clk), .last(q), .e(lcd_e), .rs(lcd_rs), .db(lcd_db));)";
  check_outcome(run_verilog_top(body), 0, {"│Hi> ", "board on", "not compared with GHDL's"});
  check_outcome(run_verilog_top(body, {"--kernel", "ghdl"}), 2, {"board.v:1", "runs only VHDL"});
}

TEST_CASE("an input that Verilog leaves open keeps its default from VHDL") {
  check_outcome(run_verilog_top("greeter core(.tick(clk), .e(lcd_e), .rs(lcd_rs), .db(lcd_db));"),
                0, {"│Hi! "});
}

TEST_CASE("VHDL holds Verilog, which holds VHDL again") {
  const Workspace workspace;
  workspace.write("adder.vhd", kAdder);
  workspace.write("letter.v",
                  R"(module Letter #(parameter First = 0, Mode = "") (output [7:0] Code);
    Adder next(.A(First + (Mode == "lower" ? 8'h20 : 8'h00)), .Y(Code));
  endmodule)");
  VhdlTop top;
  top.connections += ", last => code";
  top.declarations =
      "signal code : std_logic_vector(7 downto 0); component letter is generic (first : integer; "
      "mode : string); port (code : out std_logic_vector(7 downto 0)); end component;";
  top.statements = "u : letter generic map (65, \"lower\") port map (code);";
  check_outcome(top.run({"letter.v", "adder.vhd"}, workspace), 0, {"│Hib "});

  top.declarations = replace_all(top.declarations, "port (code", "port (coda");
  check_outcome(top.run({"letter.v", "adder.vhd"}, workspace), 2,
                {"top.vhd:7", "has no port 'coda'", "did you mean 'Code'"});
}

TEST_CASE("VHDL uses the components of altera_mf and lpm") {
  const Workspace workspace;
  workspace.write("words.mif",
                  "WIDTH=8; DEPTH=4; ADDRESS_RADIX=UNS; DATA_RADIX=HEX;\n"
                  "CONTENT BEGIN 0 : 00; 1 : 11; 2 : 47; 3 : 33; END;\n");
  VhdlTop top;
  top.context +=
      "library altera_mf, lpm; use altera_mf.altera_mf_components.all; use lpm.lpm_components.all;";
  top.connections += ", last => code";
  top.declarations =
      "signal code, word, share : std_logic_vector(7 downto 0);"
      "signal count : std_logic_vector(1 downto 0); signal less : std_logic;";
  // The counter stops at 2, and 0x47 / 7 is 10. So the letter is 0x47 - 10.
  top.statements = R"(
    counter : lpm_counter generic map (lpm_width => 2, lpm_direction => "UP")
      port map (clock => clk, cnt_en => less, q => count);
    below : lpm_compare generic map (lpm_width => 2) port map (dataa => count, datab => "10", alb => less);
    rom : altsyncram
      generic map (operation_mode => "ROM", width_a => 8, widthad_a => 2, init_file => "words.mif")
      port map (clock0 => clk, address_a => count, q_a => word);
    seventh : lpm_divide generic map (lpm_widthn => 8, lpm_widthd => 3)
      port map (numer => word, denom => "111", quotient => share);
    rest : lpm_add_sub generic map (lpm_width => 8, lpm_direction => "SUB", lpm_pipeline => 2)
      port map (dataa => word, datab => share, clock => clk, result => code);)";
  check_outcome(top.run({}, workspace), 0, {"│Hi= "});
}

TEST_CASE("VHDL uses the UNISIM cells of which PicoBlaze is made") {
  VhdlTop top;
  top.context += "library unisim; use unisim.vcomponents.all;";
  top.connections += ", last => code";
  top.declarations = R"(signal code : std_logic_vector(7 downto 0); signal carry, table : std_logic;
    signal word : std_logic_vector(15 downto 0);
    attribute init : string; attribute init of old_style : label is "0020";)";
  // From bit 7 down: 0, 1, 1, 0, 1, 0, 1, 1 is 'k'.
  top.statements = R"(
    old_style : LUT4 port map (I0 => '1', I1 => '0', I2 => '1', I3 => '0', O => table);
    held : FDRE port map (C => clk, CE => '1', R => '0', D => table, Q => code(0));
    chain : MUXCY port map (CI => '1', DI => '0', S => table, O => carry);
    sum : XORCY port map (CI => carry, LI => '0', O => code(1));
    wide : MUXF5 port map (I0 => '1', I1 => '0', S => table, O => code(2));
    store : RAM16X1D port map (A0 => '1', A1 => '0', A2 => '0', A3 => '1', D => '1', WE => '1',
      WCLK => clk, DPRA0 => '1', DPRA1 => '0', DPRA2 => '0', DPRA3 => '1', DPO => code(3));
    six : LUT6_2 generic map (INIT => x"0000000200000000")
      port map (I0 => '1', I1 => '0', I2 => '0', I3 => '0', I4 => '0', I5 => '1', O5 => code(4), O6 => code(5));
    program : RAMB16_S18 generic map (INIT_00 => (255 downto 32 => '0') & x"00010000")
      port map (DI => x"0000", DIP => "00", EN => '1', WE => '0', SSR => '0', CLK => clk,
                ADDR => "0000000001", DO => word);
    code(7 downto 6) <= word(1 downto 0);)";
  check_outcome(top.run(), 0, {"│Hik "});
}

}  // namespace lcdsim::test
