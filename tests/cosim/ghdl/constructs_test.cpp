// Each construct of constructs.vhd, synthesised and compiled, against GHDL's own simulation.
#include <fmt/format.h>

#include <regex>
#include <set>

#include "tests/cosim/ghdl/designs.h"

namespace lcdsim::test {
namespace {

// Feeds every construct for 600 clocks, then writes the eight bytes of each one's checksum.
constexpr const char* kHarness =
    R"(library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity harness is
  port (clk : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0));
end;
architecture rtl of harness is
  type words is array (0 to {last}) of unsigned(63 downto 0);
  signal results, sums : words;
  signal random : unsigned(63 downto 0) := x"0123456789ABCDEF";
  signal a, b : unsigned(31 downto 0);
  signal count : natural range 0 to 4095;
begin
  a <= random(63 downto 32);
  b <= random(31 downto 0);
  lcd_rs <= '1';
  lcd_db <= std_logic_vector(sums(0)(7 downto 0)) when count >= 600 else x"00";
  process (clk)
    variable next_random : unsigned(63 downto 0);
  begin
    if rising_edge(clk) and count < 600 + 32 * sums'length then
      count <= count + 1;
      next_random := random xor shift_left(random, 13);
      next_random := next_random xor shift_right(next_random, 7);
      lcd_e <= '1' when count >= 600 and count mod 4 = 0 else '0';
      if count < 600 then random <= next_random xor shift_left(next_random, 17); end if;
      for index in sums'range loop
        if count < 600 then
          sums(index) <= rotate_left(sums(index), 5) + results(index);
        elsif count mod 4 = 3 then
          sums(index) <= sums((index + 1) mod sums'length)(7 downto 0) & sums(index)(63 downto 8);
        end if;
      end loop;
    end if;
  end process;
{instances}end;
)";

/// The eight bytes for each construct, from the transactions of a run.
std::vector<std::string> checksums(const std::string& csv) {
  const std::vector<std::string> rows = split(csv, '\n');
  const std::vector<std::string> header = split(rows.at(0), ',');
  const std::size_t column = std::find(header.begin(), header.end(), "data") - header.begin();
  std::vector<std::string> sums;
  for (std::size_t row = 1; row < rows.size() && !rows[row].empty(); ++row) {
    if (row % 8 == 1) sums.emplace_back();
    sums.back() += split(rows[row], ',').at(column) + " ";
  }
  return sums;
}

}  // namespace

TEST_CASE("each VHDL construct behaves when compiled as it does in GHDL's simulation") {
  const std::filesystem::path file = source_folder() / "tests/cosim/ghdl/constructs.vhd";
  const std::string text = read_text_file(file, 1 << 20);
  const std::regex heading("architecture (\\w+) of construct");
  std::vector<std::string> names;
  std::string instances;
  for (std::sregex_iterator found(text.begin(), text.end(), heading), end; found != end; ++found) {
    const std::string name = (*found)[1];
    const char* only = std::getenv("LCDSIM_CONSTRUCT");
    if (only != nullptr && name != only) continue;
    instances += fmt::format(
        "  u_{0} : entity work.construct({0}) generic map ({1}) port map (clk, a, b, "
        "results({1}));\n",
        name, names.size());
    names.push_back(name);
  }
  const Workspace workspace;
  workspace.write("harness.vhd", fmt::format(kHarness, fmt::arg("last", names.size() - 1),
                                             fmt::arg("instances", instances)));
  const auto run = [&](const std::string& kernel) {
    return workspace.lcdsim({"run", "harness.vhd", file, "--top", "harness", "--clock", "1kHz",
                             "--for", "3s", "--kernel", kernel, "--csv", kernel + ".csv"});
  };
  check_outcome(run("ghdl"), 0, {"VHDL-2008 in GHDL"});
  // A design that fell back to the simulator would agree with it for nothing.
  INFO("After 600 ms, each construct takes 32 ms. LCDSIM_CONSTRUCT=NAME runs one alone.");
  check_outcome(run("direct"), 0, {"synthesised by GHDL"});

  const std::vector<std::string> simulated = checksums(workspace.read("ghdl.csv"));
  const std::vector<std::string> compiled = checksums(workspace.read("direct.csv"));
  REQUIRE(std::set(simulated.begin(), simulated.end()).size() == names.size());
  REQUIRE(compiled.size() == names.size());
  for (std::size_t index = 0; index < names.size(); ++index) {
    INFO(names[index]);
    CHECK(compiled[index] == simulated[index]);
  }
}

}  // namespace lcdsim::test
