#include "sim/design/sources/synthesis_view.h"

#include "sim/support/text.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {

TEST_CASE("every usual spelling of the pragmas hides what lies between") {
  const std::string off = GENERATE(
      as<std::string>(), "// synthesis translate_off", "//synopsys translate_off",
      "/* synthesis translate_off */", "// pragma translate_off", "-- pragma synthesis_off",
      "-- synthesis_off", "--RTL_SYNTHESIS OFF", "// synopsys synthesis_off",
      "-- synthesis translate off", "// cadence translate_off", "// altera translate_off",
      "// exemplar translate_off", "-- translate_off");
  const std::string on = replace_all(replace_all(off, "off", "on"), "OFF", "ON");
  const std::string view = without_simulation_code("a\n" + off + "\nhidden\n" + on + "\nb\n");
  CHECK(replace_all(view, " ", "") == "a\n\n\n\nb\n");
}

TEST_CASE("a sentence, or a pragma that is commented out, hides nothing") {
  const std::string off =
      GENERATE(as<std::string>(), "// turn synthesis off", "// synthesis off for now",
               "/* // synthesis translate_off */", "// // synthesis translate_off");
  const std::string text = off + "\nkept\n// synthesis translate_on\n";
  CHECK(without_simulation_code(text) == text);
}

TEST_CASE("encrypted text is left out") {
  const std::string view = without_simulation_code(
      "a\n`pragma protect begin_protected\nQUJD//RA==\n`pragma protect end_protected\nb\n");
  CHECK(replace_all(view, " ", "") == "a\n\n\n\nb\n");
}

}  // namespace lcdsim::test
