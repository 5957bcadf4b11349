#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {

using Catch::Contains;

TEST_CASE("A golden is written on request, the same each time, and a missing one fails") {
  const Workspace folder;
  folder.write("s.toml", "format = 1\ngolden = 'waves/g.vcd'\nsteps = [{print = 'Hi'}]");
  const Outcome missing = folder.lcdsim({"run", "s.toml"});
  CHECK(missing.status == 1);
  CHECK_THAT(missing.out, Contains("--update-golden"));
  CHECK(folder.lcdsim({"run", "s.toml", "--update-golden"}).status == 0);
  const std::string first = folder.read("waves/g.vcd");
  CHECK(folder.lcdsim({"run", "s.toml"}).status == 0);
  CHECK(folder.lcdsim({"run", ".", "--update-golden"}).status == 0);
  CHECK(folder.read("waves/g.vcd") == first);
  CHECK(folder.lcdsim({"run", "s.toml", "--update-golden", "--module", "all"}).status == 2);
}

TEST_CASE("One more cycle of E fails the golden check, which names that interval") {
  const Outcome outcome = Workspace().lcdsim({"run", source_folder() / "scenarios" / "hello.toml",
                                              "--param", "TpwNs=470", "--junit", "-"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, Contains("<failure type=\"golden\"") && Contains("tPW") &&
                              Contains("460 ns") && Contains("480 ns"));
}

TEST_CASE("One failing scenario fails the job, and the others still run") {
  const Workspace folder;
  folder.write("a.toml", "format = 1\nsteps = [{print = 'Hi'}]\nexpect.rows = 'Ho'");
  folder.write("b.toml", "format = 1\nsteps = [{print = 'Hi'}]\nexpect.fires = 'tPW'");
  folder.write("c.toml", "format = 1\ndescription = 'fine'\nsteps = [{print = 'Hi'}]");
  const Outcome outcome = folder.lcdsim({"run", "."});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, Contains("PASS c on jhd659") && Contains("must fire") &&
                              Contains("1 passed, 2 failed"));
  CHECK(folder.lcdsim({"run", ".", "--shard", "3/3"}).status == 0);
  CHECK(folder.lcdsim({"run", ".", "--filter", "c on", "--list-scenarios"}).out ==
        "c on jhd659\tfine\n");
}

TEST_CASE("A run that ends before its steps do cannot pass") {
  const Workspace folder;
  folder.write(
      "s.toml",
      "format = 1\nfor = '30ms'\nsteps = [{print = 'Hi'}, {wait = '1s'}, {expect_rows = 'Ho'}]");
  CHECK(folder.lcdsim({"run", "s.toml"}).status == 1);
}

TEST_CASE("A step's wrong port is refused with its place, and a wrong value fails") {
  const Workspace folder;
  const std::string design = "\ndesign.clock = '1MHz'\ndesign.files = '" +
                             (source_folder() / "scenarios/designs/pulse_port.v").string() + "'";
  folder.write("s.toml", "format = 1\nsteps = [{pulse = 'vallid'}]" + design);
  const Outcome refused = folder.lcdsim({"run", "s.toml"});
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, Contains("s.toml:2:19") && Contains("'valid'"));
  folder.write(
      "s.toml",
      "format = 1\nfor = '1ms'\nsteps = [{pulse = 'valid'}, {expect_port = {ready = 1}}]" + design);
  CHECK_THAT(folder.lcdsim({"run", "s.toml"}).out, Contains("Port ready is 0, not 1"));
}

TEST_CASE("The look-up commands answer, and mistakes get a hint") {
  const Workspace folder;
  CHECK_THAT(folder.lcdsim({"modules"}).out, Contains("jhb1602i") && Contains("ks0066u-3v"));
  CHECK_THAT(folder.lcdsim({"modules", "JHD202C"}).out, Contains("15 LED-") && Contains("Traps"));
  CHECK_THAT(folder.lcdsim({"explain", "tpw"}).out, Contains("450 ns") && Contains("Cure"));
  CHECK(starts_with(folder.lcdsim({"--version"}).out, "lcdsim "));
  CHECK_THAT(folder.lcdsim({"run", "--help"}).out, Contains("--update-golden"));
  for (const std::vector<std::string>& words : std::vector<std::vector<std::string>>{
           {"explain", "tpww"}, {"modules", "jhd695"}, {"chek"}, {"run", "a.toml", "--strikt"}}) {
    const Outcome outcome = folder.lcdsim(words);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains("did you mean"));
  }
}

}  // namespace lcdsim::test
