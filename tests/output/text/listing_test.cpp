#include "sim/output/text/listing.h"

#include "sim/judge/profile/catalogue.h"
#include "sim/support/text.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

std::vector<std::string> lines_of(const BusScript& script, Listing::Form form) {
  BenchSettings settings;
  settings.profile = find_profile("jhd659");
  Bench bench(settings);
  const auto listing = std::make_shared<Listing>(settings, form);
  bench.record(listing);
  script.play(bench);
  static_cast<void>(bench.finish());
  std::string text;
  listing->drain([&](std::string_view piece) { text += piece; });
  return split(trim(text), '\n');
}

/// A good instruction, a quotation mark on a short pulse, and a write that comes too soon.
BusScript three_bytes() {
  BusScript script;
  script.wait(20ms).instruction(0x0C);
  script.width = Picoseconds{400'500};
  script.gap = 10us;
  script.text("\"");
  script.width = 600ns;
  return script.text(",");
}

TEST_CASE("The CSV has each byte's time, words, intervals and tightest margin") {
  const std::vector<std::string> lines = lines_of(three_bytes(), Listing::Form::Csv);
  REQUIRE(lines.size() == 4);
  CHECK(lines[0] ==
        "start_ns,end_ns,controller,access,data,address,text,dropped,tc_ns,tPW_ns,tSP1_ns,tHD1_ns,"
        "tSP2_ns,tHD2_ns,waited_ns,needed_ns,margin_rule,margin_ns,verdict");
  CHECK(
      lines[1] ==
      "20000200,20000800,1,instruction,0x0C,0x00,\"display on\",0,,600,,60400,800,60400,,,tPW,150,"
      "pass");
  CHECK(lines[2] ==
        "20061400,20061800.500,1,write,0x22,0x00,\"write '\"\"' at 0x00\",0,61200,400.500,200,,"
        "600.500,10400,61000.500,40000,tPW,-49.500,fail");
  CHECK_THAT(lines[3], Catch::Contains("\"write ',' at 0x01\",1,") &&
                           Catch::EndsWith(",11200,40000,busy,-28800,fail"));
}

TEST_CASE("The table says which bytes fail and which are dropped") {
  const std::vector<std::string> lines = lines_of(three_bytes(), Listing::Form::Table);
  REQUIRE(lines.size() == 4);
  CHECK_THAT(lines[1],
             Catch::Contains("20000.200  0x0C  display on") && Catch::EndsWith("tPW +150 ns"));
  CHECK_THAT(lines[2], Catch::EndsWith("tPW -49.5 ns  fail"));
  CHECK_THAT(lines[3], Catch::EndsWith("11.2 us  busy -28.8 us  dropped"));
}

TEST_CASE("A listing is complete, far past what it holds in memory") {
  BusScript script;
  script.text(std::string(5000, 'x')).instruction(0x01);
  const std::vector<std::string> lines = lines_of(script, Listing::Form::Csv);
  CHECK(lines.size() == 5002);
  CHECK_THAT(lines.back(), Catch::Contains("clear display"));
}

}  // namespace
}  // namespace lcdsim::test
