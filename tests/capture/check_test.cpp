#include <nlohmann/json.hpp>

#include "sim/support/process.h"
#include "sim/support/text.h"
#include "tests/capture/recorded.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// Pipes the output of the shell's `producer` into `lcdsim check -`, with 64 MB for data.
ProgramOutput check_piped(const Workspace& folder, const std::string& producer) {
  const std::string script = "(" + producer + ") | (ulimit -d 65536; exec \"$0\" check -)";
  return run_program({{"sh", "-c", script, build_folder() / "bin" / "lcdsim"}, folder.path()},
                     std::chrono::seconds{60});
}

TEST_CASE("check exits by its verdict, with no other program to hand") {
  const Workspace folder;
  folder.write("good.vcd", greeting().vcd());
  const auto status_with = [&](std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"check", "good.vcd"});
    return folder.lcdsim(arguments, {"PATH=/nowhere"}).status;
  };
  CHECK(status_with({"--expect-row", "1=Hi there"}) == 0);
  CHECK(status_with({"--expect-row", "1=Bye"}) == 1);
  CHECK(status_with({"--sample-rate", "1MHz"}) == 3);
  CHECK(status_with({"--start", "power-on", "--bus-width", "4"}) == 2);
  CHECK(status_with({"--first-nibble", "middle"}) == 2);
  CHECK(status_with({"--json", "good.vcd"}) == 2);
  CHECK_THAT(folder.lcdsim({"check", "absent.vcd"}).err, Contains("absent.vcd: cannot read"));
  CHECK_THAT(folder.lcdsim({"check", "."}).err, Contains("Is a directory"));
  const Outcome all = folder.lcdsim({"check", "good.vcd", "--module", "all", "--json", "-"});
  CHECK(nlohmann::json::parse(all.out)["runs"].size() == 5);
}

TEST_CASE("Our own waveforms check to the same result, with no flags") {
  const Workspace folder;
  BusScript script(4);
  script.wait(1ms).nibble(Access::WriteData, 3).wait(1ms).instruction(0xC0).text("Again");
  folder.write("first.vcd", script.vcd());
  const std::string copy = GENERATE("copy.vcd", "copy.fst");
  const auto run_of = [](const Outcome& outcome) {
    return nlohmann::json::parse(outcome.out)["runs"][0];
  };
  const auto first =
      run_of(folder.lcdsim({"check", "first.vcd", "--module", "jhd629", "--sample-rate", "5MHz",
                            "--wave", copy, "--json", "-"}));
  const auto second = run_of(folder.lcdsim({"check", copy, "--json", "-"}));
  CHECK(first["verdict"] == "inconclusive");
  for (const char* key : {"module", "verdict", "timing", "screen", "duration_ns"}) {
    CHECK(second[key] == first[key]);
  }
  CHECK(check_piped(folder, "cat " + copy).exit.status == 3);
}

TEST_CASE("A pipe longer than the memory allowed is read") {
  const Workspace folder;
  folder.write("start.vcd",
               replace_all(greeting().vcd(), "$upscope", "$var wire 32 ! n $end $upscope"));
  const ProgramOutput output = check_piped(
      folder, "cat start.vcd; yes 'b10101010101010101010101010101010 !' | head -n 3000000");
  CHECK_THAT(output.text, Contains("Hi there"));
  CHECK(output.exit.ok());
}

/// Rewrites the size that the archive states for its last member.
std::string with_stated_size(std::string archive, std::uint32_t size) {
  for (const auto& [signature, offset] :
       {std::pair{"PK\x01\x02", 24}, std::pair{"PK\x03\x04", 22}}) {
    for (int i = 0; i < 4; ++i)
      archive[archive.rfind(signature) + offset + i] = static_cast<char>(size >> 8 * i);
  }
  return archive;
}

TEST_CASE("Inputs past the limits are refused, under a memory cap") {
  const Workspace folder;
  const std::string metadata =
      "[device 1]\ncapturefile=logic-1\nunitsize=1\nsamplerate=1MHz\nprobe1=E\n";
  const std::string zeros(1 << 20, '\0');
  folder.write("good.vcd", greeting().vcd());
  folder.write("lines.gz",
               gzipped(replace_all(std::string(64, '.'), ".",
                                   "$comment " + std::string(1 << 16, 'a') + " $end\n")));
  folder.write("lying.sr",
               with_stated_size(zipped({{"metadata", metadata}, {"logic-1", zeros}}), 100));
  folder.write("metadata.sr", zipped({{"metadata", metadata + zeros}}));
  std::string huge = zipped({{"metadata", metadata},
                             {"logic-1-1", "A"},
                             {"logic-1-2", "A"},
                             {"logic-1-3", "A"},
                             {"logic-1-4", "A"},
                             {"logic-1-5", "A"}});
  using namespace std::string_literals;
  folder.write("huge.sr", replace_all(huge, "\x01\0\0\0\x09\0"s, "\0\0\0\xF0\x09\0"s));

  const std::vector<std::pair<std::string, std::string>> cases{
      {"cat lying.sr", "expands past its stated size"},
      {"cat metadata.sr", "metadata expands past the limit"},
      {"cat huge.sr", "samples expand past the limit"},
      {"while cat lines.gz; do :; done", "expands more than"},
      {"yes 1 | tr -d '\\n'", ":1: this line is longer than the limit"},
      {"echo Time,E; yes 0.5,1 | head -n 99999; yes 1, | tr -d '\\n'",
       ":100001: this line is longer than the limit"},
      {"echo Time,E; echo 0.5,1; yes ''", "more blank lines than the limit"},
      {"cat good.vcd; printf b; yes 1 | tr -d '\\n'", "a word is longer than the limit"},
      {"cat good.vcd; yes ' '", "blank space"},
      {"cat good.vcd; yes ''", "blank space"},
      {"echo '$comment'; yes word", ":1: no $end within the limit"},
      {"yes '$scope module a $end'", ":257: scopes nest deeper than the limit"},
      {"yes '$var wire 1 ! rs $end'", "too many signals"},
      {"cat /dev/zero", "binary data of no known format"},
  };
  for (const auto& [producer, complaint] : cases) {
    CAPTURE(producer);
    const ProgramOutput output = check_piped(folder, producer);
    CHECK_THAT(output.text, Contains(complaint));
    CHECK(output.exit.status == 2);
  }
}

}  // namespace
}  // namespace lcdsim::test
