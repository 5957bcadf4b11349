#include <nlohmann/json.hpp>
#include <set>

#include "sim/support/text.h"
#include "sim/support/text_file.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Json = nlohmann::json;

Json expected_of(const std::string& folder) {
  return Json::parse(read_text_file(samples_folder() / folder / "expected.json", 1 << 20));
}

Json check_sample(const std::filesystem::path& file, const std::string& module) {
  const Outcome outcome =
      Workspace().lcdsim({"check", samples_folder() / file, "--module", module, "--json", "-"});
  REQUIRE(outcome.err.empty());
  return Json::parse(outcome.out)["runs"][0];
}

void check_leading_rows(const Json& screen, const Json& rows) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    std::string text = screen["rows"][row];
    CHECK(text.erase(text.find_last_not_of(' ') + 1) == rows[row]);
  }
}

TEST_CASE("Real captures show their screens", "[.samples]") {
  const Json all = expected_of("captures");
  for (const auto& item : all.items()) {
    INFO(item.key());
    const Json& expected = item.value();
    const Json run = check_sample("captures/" + item.key(), expected["module"]);
    check_leading_rows(run["screen"], expected.value("rows", Json::array()));
    if (expected.contains("codes")) CHECK(run["screen"]["codes"] == expected["codes"]);
    std::set<std::string> errors;
    for (const Json& finding : run["findings"]) {
      if (finding["severity"] == "error") errors.insert(finding["rule"].get<std::string>());
    }
    CHECK(errors == (contains(item.key(), "reset-init") ? std::set<std::string>{"tHD1"}
                                                        : std::set<std::string>{}));
  }
}

TEST_CASE("Other people's masters give their intervals and text", "[.samples]") {
  const Json all = expected_of("waveforms");
  for (const auto& item : all.items()) {
    INFO(item.key());
    const Json& expected = item.value();
    const Json run = check_sample("waveforms/" + item.key(), expected["module"]);
    check_leading_rows(run["intended"], expected["intended_rows"]);
    for (const char* rule : {"tc", "tPW", "tSP1", "tHD1", "tSP2", "tHD2"}) {
      const Json& timing = run["timing"][rule];
      const Json& broken = expected["broken"];
      CHECK((timing["verdict"] == "fail") == (std::count(broken.begin(), broken.end(), rule) > 0));
      if (expected.contains("worst_ns")) CHECK(timing["worst_ns"] == expected["worst_ns"][rule]);
    }
  }
}

TEST_CASE("No sample that shows its text draws a diagnosis", "[.samples]") {
  const std::set<std::string> diagnoses{"wiring",   "nibble-slip",  "addressing",
                                        "protocol", "blank-screen", "warm-restart"};
  int files = 0;
  for (const std::string folder : {"captures", "waveforms"}) {
    const Json all = expected_of(folder);
    for (const auto& item : all.items()) {
      if (item.key() == "spartan3e.vcd" || item.key() == "silent.vcd") continue;
      const Json run =
          check_sample(std::filesystem::path(folder) / item.key(), item.value()["module"]);
      for (const Json& finding : run["findings"]) {
        CAPTURE(item.key(), finding);
        CHECK(diagnoses.count(finding["rule"]) == 0);
      }
      ++files;
    }
  }
  CHECK(files >= 12);
}

TEST_CASE("sigrok's CSV export agrees with its session", "[.samples]") {
  const Json session = check_sample("captures/hd44780-test_204.sr", "jhd629");
  const Json table = check_sample("formats/sigrok-csv/label-time-dedup.csv", "jhd629");
  for (const char* key : {"verdict", "timing", "screen"}) CHECK(table[key] == session[key]);
  const Json bare = check_sample("formats/sigrok-csv/default.csv", "jhd629");
  CHECK(bare["pulses"] > 0);
  CHECK(bare["timing"] == check_sample("formats/sigrok-csv/label-time.csv", "jhd629")["timing"]);
}

TEST_CASE("Files of unrelated signals are read, and list them", "[.samples]") {
  int files = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(samples_folder() / "formats")) {
    const std::string path = entry.path();
    if (!entry.is_regular_file() || contains(path, "sigrok-csv")) continue;
    const Outcome outcome = Workspace().lcdsim({"check", path});
    CAPTURE(path);
    CHECK(outcome.status == 2);
    // The session with no rate holds I2C traffic, which could be a backpack's.
    CHECK_THAT(outcome.err, Contains(contains(path, "analyzer-export") ? "decoder's export"
                                     : contains(path, "no-samplerate") ? "states no sample rate"
                                                                       : "no LCD bus"));
    CHECK_THAT(outcome.err, !Contains("signals are: none") && !Contains("behaviour"));
    ++files;
  }
  CHECK(files >= 34);
}

}  // namespace
}  // namespace lcdsim::test
