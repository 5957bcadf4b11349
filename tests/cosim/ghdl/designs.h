#pragma once
#include "sim/support/text.h"
#include "sim/support/text_file.h"
#include "tests/harness/catch.h"
#include "tests/harness/outcome_check.h"

namespace lcdsim::test {

inline std::string greeter_file() {
  return source_folder() / "tests/cosim/ghdl/greeter.vhd";
}

/// A top around greeter.vhd. Each test changes the parts that pose its obstacle.
struct VhdlTop {
  std::string context = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;";
  std::string generics;
  std::string inputs = "clk : in std_logic";
  std::string outputs = "lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0)";
  std::string declarations;
  std::string connections = "tick => clk, e => lcd_e, rs => lcd_rs, db => lcd_db";
  std::string statements;  ///< On line 7.

  [[nodiscard]] std::string text() const {
    return context + "\nentity top is " + (generics.empty() ? "" : "generic (" + generics + ");") +
           "\nport (" + inputs + "; " + outputs + "); end;\narchitecture rtl of top is\n" +
           declarations + "\nbegin core : entity work.greeter port map (" + connections + ");\n" +
           statements + "\nend;\n";
  }

  /// The top comes first, which is the wrong order for a compiler.
  [[nodiscard]] Outcome run(std::vector<std::string> flags = {},
                            const Workspace& workspace = {}) const {
    workspace.write("top.vhd", text());
    flags.insert(flags.begin(), {"run", "top.vhd", greeter_file(), "--clock", "1kHz"});
    return workspace.lcdsim(flags);
  }
};

}  // namespace lcdsim::test
