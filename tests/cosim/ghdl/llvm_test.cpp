// GHDL's LLVM back end, which makes a program of each design.
#include "sim/support/process.h"
#include "tests/cosim/ghdl/designs.h"

namespace lcdsim::test {

TEST_CASE("the LLVM back end runs a design, and names the place of a fault", "[.llvm]") {
  const auto llvm = find_program("ghdl-llvm");
  if (!llvm) SKIP_TEST("there is no ghdl-llvm");
  const Workspace workspace;
  std::filesystem::create_symlink(*llvm, workspace.path("ghdl"));
  const auto run = [&](const std::string& statements) {
    VhdlTop top;
    top.statements = statements;
    workspace.write("top.vhd", top.text());
    return workspace.lcdsim(
        {"run", "top.vhd", greeter_file(), "--clock", "1kHz", "--kernel", "ghdl"},
        {"PATH=" + workspace.path().string() + ":" + std::getenv("PATH")});
  };
  check_outcome(run(""), 0, {"│Hi! "});
  check_outcome(run("assert lcd_is_absent;"), 2, {"top.vhd:7:", "lcd_is_absent"});
  check_outcome(run("assert clk /= '1' report \"ticked\" severity failure;"), 1,
                {"top.vhd:7:", "ticked"});
}

}  // namespace lcdsim::test
