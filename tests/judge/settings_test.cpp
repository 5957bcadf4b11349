// How a run is to be judged, as flags and a waveform's stamp say it.
#include "sim/judge/judge_flags.h"
#include "sim/judge/stamp.h"
#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {
namespace {

std::vector<BenchSettings> settings_from_flags(std::string_view text) {
  JudgeFlags flags;
  read_flag_words(flags.flags(), split_words(text));
  return flags.settings("run");
}

ModuleOptions stamped_options(const std::string& fields) {
  return parse_stamp("lcdsim: module=m sample_period=0ns " + fields, {}).value().options;
}

}  // namespace

TEST_CASE("With no flags, a run is judged on a JHD659 and is not strict") {
  const BenchSettings settings = settings_from_flags("").at(0);
  CHECK((settings.name == "run" && settings.profile.name == "jhd659" && !settings.strict));
}

TEST_CASE("Each judging flag reaches the settings of every module") {
  const std::vector<BenchSettings> all = settings_from_flags(
      "--module jhd629 --module jhd404a --fosc 190kHz --powered-for 2ms --expect-row 1=a "
      "--expect-row 4=d --waive tc,busy --strict --io-voltage 3.3V --delay rs=30ns "
      "--rise-time 7ns --fall-time 9ns --margin 5ns");
  REQUIRE(all.size() == 2);
  const BenchSettings& settings = all[1];
  CHECK((settings.profile.name == "jhd404a" && settings.strict && settings.margin == 5ns));
  CHECK((settings.options.fosc.value().hertz == 190e3 && settings.options.powered_for == 2ms));
  CHECK((settings.rows.at(0).row == 0 && settings.rows.at(1).row == 3 &&
         settings.rows[1].text == "d"));
  CHECK(settings.waived == std::set{Rule::EnableCycle, Rule::Busy});
  const Board& board = settings.board;
  CHECK((board.io_volts == 3.3 && board.enable_rise == 7ns && board.enable_fall == 9ns));
  CHECK(board.delays[index_of(PinRole::Rs)] == 30ns);
  for (const std::string row : {"0", "5", "x"}) {
    CHECK_THROWS_WITH(settings_from_flags("--expect-row " + row + "=a"),
                      Catch::Contains("is not a row"));
  }
}

TEST_CASE("A stamp states what is not usual, and reads back the same") {
  const std::string text =
      GENERATE("lcdsim: module=jhd659 sample_period=0ns",
               "lcdsim: module=my-lcd.2 sample_period=20ns fosc=190000Hz powered_for=2ms "
               "mid_stream=8 start=30us",
               "lcdsim: module=m sample_period=0ns mid_stream=4hh open=0 fill=255 start=-10us",
               "lcdsim: module=m sample_period=0ns mid_stream=4hl",
               "lcdsim: module=m sample_period=0ns mid_stream=4lh",
               "lcdsim: module=m sample_period=0ns mid_stream=4ll");
  CHECK(format_stamp(parse_stamp(text, {}).value()) == text);
  const MidStream joined = stamped_options("mid_stream=4lh").mid_stream.value();
  CHECK((joined.four_bit && joined.low_nibble_next[0] && !joined.low_nibble_next[1]));
  CHECK(stamped_options("start=-1us").start == -1us);
  CHECK(stamped_options("open=53").open_low_nibble == 5);
}

TEST_CASE("A name that a stamp cannot hold is marked, so that it passes for no other") {
  CHECK(format_stamp({"my lcd", {}}) == "lcdsim: module=my_lcd~ sample_period=0ns");
  CHECK(format_stamp({"123456789012345678901", {}}) ==
        "lcdsim: module=12345678901234567890~ sample_period=0ns");
}

TEST_CASE("A stamp fits the 128 bytes of an FST header, if need be without its start") {
  Stamp stamp{
      "m",
      stamped_options(
          "fosc=190000Hz powered_for=123456789012ps mid_stream=4hl open=10 fill=255 start=1s")};
  // That is 117 bytes, of which the name is 1 and the start 9.
  stamp.module = std::string(12, 'm');
  CHECK(format_stamp(stamp).size() == 128);
  stamp.module = std::string(13, 'm');
  CHECK(format_stamp(stamp).size() == 120);
  stamp.module = std::string(20, 'm');
  stamp.options.sample_period = 10ns;
  CHECK(format_stamp(stamp).size() == 128);
  stamp.options.sample_period = 1250ns;
  CHECK_THROWS_AS(format_stamp(stamp), Error);
}

TEST_CASE("Other comments are no stamp, and a damaged stamp is refused") {
  for (const char* text : {"", "lcdsim: is a program", "other: module=m sample_period=0ns"}) {
    CHECK_FALSE(parse_stamp(text, {}));
  }
  CHECK_THROWS_AS(parse_stamp("lcdsim: module=m", {}), Error);
  for (const char* field : {"mid_stream=4", "fill=256", "fill=-1", "open=x", "speed=1", "fosc"}) {
    CHECK_THROWS_AS(stamped_options(field), Error);
  }
}

}  // namespace lcdsim::test
