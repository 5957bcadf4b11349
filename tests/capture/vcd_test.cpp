#include <fmt/format.h>

#include "sim/support/text.h"
#include "tests/capture/recorded.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

std::string greeting_vcd(const std::vector<std::pair<std::string, std::string>>& edits = {}) {
  std::string text = greeting().vcd();
  for (const auto& [from, to] : edits) {
    REQUIRE(contains(text, from));
    text = replace_all(text, from, to);
  }
  return text;
}

/// With two signals that are no pins, whose lines take the fast lane.
std::string busy_vcd(const std::string& lines) {
  return greeting_vcd({{"$upscope", "$var wire 1 ! clk $end $var wire 70 ab wide $end $upscope"},
                       {"#50000200000\n", "#50000200000\n" + lines}});
}

TEST_CASE("VCD dialects give the same result") {
  using Edits = std::vector<std::pair<std::string, std::string>>;
  const auto [dialect, edits] = GENERATE(table<std::string, Edits>({
      {"plain", {}},
      {"one line", {{"\n", " "}}},
      {"CRLF", {{"\n", "\r\n"}}},
      {"CR", {{"\n", "\r"}}},
      {"blank lines and tabs", {{"\n", "\n\n\t"}}},
      {"upper case", {{"$var", "$VAR"}, {"$end", "$END"}, {"1ps", "1PS"}, {"\nb", "\nB"}}},
      {"a title", {{"$timescale", "META samplerate: 1\n$timescale"}}},
      {"timescale on its own line", {{" 1ps ", "\n\t1 ps\n"}}},
      {"femtoseconds", {{"1ps", "1 fs"}, {"000\n", "000000\n"}}},
      {"nanoseconds", {{"1ps", "1ns"}, {"000\n", "\n"}}},
      {"fractional times", {{"1ps", "1us"}, {"00000\n", "e-1\n"}}},
      {"a scope with no name", {{"module tb", "module"}}},
      {"range joined to the name", {{"db [7:0]", "db[7:0]"}}},
      {"no range", {{"db [7:0]", "db"}}},
      {"escaped flat names", {{"e e $end", "e \\top/u/lcd_e $end"}}},
      {"short vectors", {{"b00", "b"}}},
      {"weak levels", {{"\n1e", "\nHe"}, {"\n0e", "\nle"}}},
      {"codes like other things",
       {{" s rs", " # rs"}, {"s\n", "#\n"}, {" d db", " b db"}, {" d\n", " b\n"}}},
      {"long codes", {{" d db", " data_code_1 db"}, {" d\n", " data_code_1\n"}}},
      {"comments and dumpall", {{"\n1e\n", "\n$comment 0e #1 $end\n$dumpall 1e $end\n"}}},
      {"dumpvars before any time", {{"#0\n", "$dumpvars xe $end\n#0\n"}}},
      {"a pulse of no width", {{"\n0e\n", "\n1e\n0e\n"}}},
      {"reals and strings",
       {{"$upscope", "$var real 64 r v $end $var string 0 t state $end $upscope"},
        {"\n1e\n", "\n1e\nr1.5 r\nsidle t\n"}}},
      {"extended", {{"wire 1 e", "port 1 e"}, {"\n1e", "\npU 0 6 e"}, {"\n0e", "\npD 6 0 e"}}},
  }));
  CAPTURE(dialect);
  check_greeting(judge_file(greeting_vcd(edits)));
}

TEST_CASE("A VCD may be packed, or saved by a Windows tool") {
  const std::string text = greeting_vcd();
  check_greeting(judge_file(gzipped(text)));
  check_greeting(judge_file(gzipped(text.substr(0, 99)) + gzipped(text.substr(99))));
  check_greeting(judge_file("\xEF\xBB\xBF" + text));
  check_greeting(judge_file("\xFF\xFE" + as_utf16(text, false)));
  check_greeting(judge_file(as_utf16(text, true)));
  check_greeting(judge_file(text.substr(0, text.size() - 1)));
}

TEST_CASE("A bus may be declared bit by bit") {
  std::string text = "$timescale 1ps $end $var wire 1 s lcd_rs $end $var wire 1 e lcd_e $end\n";
  for (int line = 7; line >= 4; --line)
    text += fmt::format("$var wire 1 {0} lcd_d [{0}] $end\n", line);
  text += "$enddefinitions $end\n" + rows_of(greeting(4), [](Picoseconds time, const Pins& pins) {
            const std::string bits = six_cells(pins, "");
            return fmt::format("#{} {}s {}e {}4 {}5 {}6 {}7", time.count(), bits[0], bits[1],
                               bits[2], bits[3], bits[4], bits[5]);
          });
  check_greeting(judge_file(text));
}

TEST_CASE("A short vector extends with its leading X or Z") {
  CHECK(fired(judge_file(greeting_vcd({{"b01001000", "bx1000"}})).findings).count("undriven") == 1);
  CHECK(fired(judge_file(greeting_vcd({{"b01001000", "bz"}})).findings).count("undriven") == 1);
}

TEST_CASE("A design's three data ports are joined into the wires") {
  BusScript script = greeting();
  script.byte(Access::ReadStatus, 0x08);
  const auto dump = [&](bool releases) {
    return "$timescale 1ps $end $var wire 1 e e_o $end $var wire 1 s rs_o $end\n"
           "$var wire 1 w rw_o $end $var wire 8 o db_o $end $var wire 1 t db_oe $end\n"
           "$var wire 8 i db_i $end $enddefinitions $end\n" +
           rows_of(script, [&](Picoseconds time, const Pins& pins) {
             const bool read = pins.rw == Level::High;
             return fmt::format("#{} {:d}e {:d}s {:d}w {:d}t b{:b} o b{:b} i", time.count(),
                                pins.e[0] == Level::High, pins.rs == Level::High, read,
                                !(read && releases), read ? 0xFF : pins.db.high, read ? 0x08 : 0);
           });
  };
  const RunResult result = judge_file(dump(true));
  check_greeting(result);
  CHECK(result.activity.reads == 1);
  CHECK(fired(judge_file(dump(false)).findings) == std::set<std::string>{"contention"});
}

TEST_CASE("Signals that are no pins are checked as strictly as pins") {
  const std::string good = "1!\nb" + std::string(70, '1') + " ab\nbxz01 ab\n";
  check_greeting(judge_file(busy_vcd(good)));
  const auto [line, complaint] = GENERATE(table<std::string, std::string>({
      {"1?", "no $var declares the code '?'"},
      {"11!", "no $var declares the code '1!'"},
      {"b10 a", "no $var declares the code 'a'"},
      {"2!", "'2!' is neither"},
      {"b102 ab", "'b102' is not a binary value"},
      {"b10ab", "'b10ab' is not a binary value"},
      {"b ab", "'b' is not a binary value"},
      {"#50000199999", "time runs backwards, from #50000200000 to #50000199999"},
      {"#5000020000x", "'#5000020000x' is not a time"},
      {"#99999999999999999999", "is not a time"},
      {"b111111111 d", "is too wide for 'tb.db'"},
      {"$var", "'$var' cannot follow $enddefinitions"},
  }));
  // The header has 8 lines, and each instant before has 5.
  CHECK_THROWS_WITH(judge_file(busy_vcd(good + line + "\n")),
                    Contains("file:23: ") && Contains(complaint));
}

TEST_CASE("Line numbers stay right across many buffers") {
  std::string filler;
  for (int i = 0; i < 100'000; ++i) filler += "0!\nb1010 ab\n";
  check_greeting(judge_file(busy_vcd(filler)));
  CHECK_THROWS_WITH(judge_file(busy_vcd(filler + "oops\n")), Contains("file:200020: "));
}

TEST_CASE("A VCD that is cut off is judged up to the cut") {
  const std::string text = greeting_vcd();
  const std::size_t last_letter = text.rfind("\n1e\n");
  const std::string ending =
      GENERATE("\n1", "\nb0110", "\nb0110 ", "\n#5", "\n$comm", "\n$comment a");
  const RunResult result = judge_file(text.substr(0, last_letter) + ending);
  CHECK(row_of(result.screen, 0) == "Hi ther");
  CHECK(finding_with(result.findings, Cause::RecordingCutOff).undecided);
  CHECK(result.verdict == Verdict::Inconclusive);
}

TEST_CASE("Cut-off gzip is judged too, but corrupt gzip is refused") {
  std::string packed = gzipped(greeting_vcd());
  CHECK(fired(judge_file(packed.substr(0, packed.size() - 30)).findings).count("recording") == 1);
  packed[packed.size() - 6] ^= 1;
  CHECK_THROWS_WITH(judge_file(packed), Contains("gzip data is corrupt"));
}

TEST_CASE("A broken header is refused with its place") {
  CHECK_THROWS_WITH(judge_file(" \n"), Contains("file:1: the file is empty"));
  CHECK_THROWS_WITH(judge_file(greeting_vcd().substr(0, 60)),
                    Contains("file:3: the file ends before"));
  CHECK_THROWS_WITH(judge_file(greeting_vcd({{"1ps", "1 parsec"}})),
                    Contains("file:1: '1 parsec'"));
  CHECK_THROWS_WITH(judge_file(greeting_vcd({{"wire 8", "wire x"}})),
                    Contains("file:6: a $var needs"));
  CHECK_THROWS_WITH(judge_file(greeting_vcd({{"rs $end", "rs"}})),
                    Contains("file:4: this declaration has no $end"));
}

TEST_CASE("Time bases that lie ask for the rate") {
  const std::string header = GENERATE("$timescale 1s $end", "$timescale 1ps $end", "",
                                      "$version Vivado v2023.1 $end $timescale 1ns $end");
  const std::string text = greeting_vcd({{"$timescale 1ps $end", header}, {"0000\n", "\n"}});
  CHECK_THROWS_WITH(judge_file(text), Contains("--sample-rate"));
  const RunResult result = judge_file(text, at_rate(100e6));
  check_greeting(result);
  CHECK(result.settings.options.sample_period == 0ns);
  RecordingRequest rescaled;
  rescaled.timescale = 10ns;
  check_greeting(judge_file(text, rescaled));
}

TEST_CASE("An analyser's VCD is sampled, at its stated rate and not its timescale") {
  const auto period_of = [](const std::string& header, const RecordingRequest& request = {}) {
    return judge_file(header + greeting_vcd(), request).settings.options.sample_period;
  };
  CHECK(period_of("$comment Acquisition with 6/8 channels at 10 MHz $end ") == 100ns);
  CHECK(period_of("$version DSView 1.3 $end ") == 200ns);
  CHECK(period_of("", at_rate(20e6)) == 50ns);
  CHECK(period_of("$version Icarus Verilog $end ", at_rate(20e6)) == 0ns);
}

TEST_CASE("What was not dumped is not judged, and traffic left out is no pass") {
  const std::string pause = "$dumpoff xe xs xw bx d $end\n";
  check_greeting(judge_file(greeting_vcd(
      {{"#50000000000\n", pause + "#40000000000\n$dumpon 0e 0s 0w b0 d $end\n#50000000000\n"}})));
  std::string text = greeting_vcd();
  text.insert(text.rfind("\n1e\n") + 1, pause + "$dumpon 0e 1s 0w b0 d $end\n");
  text += "#99000000000\n1e\n#99100000000\n0e\n";
  const RunResult result = judge_file(text);
  CHECK(result.verdict == Verdict::Inconclusive);
  CHECK(finding_with(result.findings, Cause::RecordingHasGaps).undecided);
}

TEST_CASE("Pins are found behind thousands of other signals") {
  std::string others = "$scope module core $end\n";
  for (int i = 0; i < 5000; ++i) others += fmt::format("$var wire 1 n{0} net{0} $end\n", i);
  const std::string text = greeting_vcd(
      {{"$scope module tb", others + "$upscope $end $scope module tb"}, {" e e ", " e strobe "}});
  check_greeting(judge_file(text, with_pins({"e=strobe"})));
}

}  // namespace
}  // namespace lcdsim::test
