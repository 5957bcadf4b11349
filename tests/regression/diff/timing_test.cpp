// Which intervals are compared. The script's pulses rise after 200 ns, last 600 ns and are held for
// 400 ns, and 60 us pass after each byte.
#include "sim/output/text/difference_text.h"
#include "tests/harness/catch.h"
#include "tests/regression/diff/compared.h"

namespace lcdsim::test {
namespace {

using Shape = Picoseconds BusScript::*;

/// "abcdefgh", in which one part of one letter is longer by `growth`.
BusScript with_one_longer(char letter, Shape shape, Picoseconds growth, int bus_width = 8) {
  BusScript script(bus_width);
  script.initialise();
  for (char code = 'a'; code <= 'h'; ++code) {
    const Picoseconds usual = script.*shape;
    if (code == letter) script.*shape += growth;
    script.byte(Access::WriteData, code).*shape = usual;
  }
  return script;
}

BusScript plain_letters(int bus_width = 8) {
  return with_one_longer('a', &BusScript::gap, 0ns, bus_width);
}

/// The intervals that are reported, with '>' before those that follow from the one before.
std::string intervals_of(const Comparison& comparison) {
  std::string text;
  for (const Finding& finding : comparison.findings) {
    const std::string& name = finding.details.at(0);
    const std::size_t open = name.find('(');
    text += finding.consequence_of ? ">" : text.empty() ? "" : " ";
    text += open == std::string::npos ? name : name.substr(open + 1, name.size() - open - 2);
  }
  return text;
}

/// 'a', a poll for each status with that much idle time before it, and 'b' after `idle`.
BusScript polling(const std::vector<std::pair<Picoseconds, int>>& polls, Picoseconds idle = {}) {
  BusScript script;
  script.initialise().gap = 0us;
  script.text("a");
  for (const auto& [before, status] : polls) script.wait(before).byte(Access::ReadStatus, status);
  return script.wait(idle).text("b");
}

}  // namespace

TEST_CASE("Each interval is compared once") {
  // The first write has tPW and tSP2. The second has those, tc, tSP1, the wait and both holds.
  const BusScript two = BusScript().wait(50ms).instruction(0x30).text("a");
  CHECK(compare_dumps(two, two).differences.intervals_compared == 9);
  // With the same byte again nothing changes, which leaves tc, tPW and the wait.
  const BusScript three = BusScript(two).text("a");
  CHECK(compare_dumps(three, three).differences.intervals_compared == 12);
  CHECK(compare_dumps(two, two, {{}, 0, true}).tolerance.transactions_only);
}

TEST_CASE("An interval that spans a longer one follows from it, if it has grown as much") {
  const auto reported = [](Shape shape) {
    return intervals_of(compare_dumps(plain_letters(), with_one_longer('d', shape, 20ns)));
  };
  CHECK(reported(&BusScript::width) == "tPW>tSP2>tc");
  CHECK(reported(&BusScript::gap) == "wait>tHD2>tc");
  CHECK(reported(&BusScript::setup) == "tSP2>tc wait");

  BusScript both = with_one_longer('d', &BusScript::width, 20ns);
  both.wait(50ns).text("i");
  CHECK(intervals_of(compare_dumps(plain_letters().text("i"), both)) == "tPW>tSP2>tc wait>tHD2");
}

TEST_CASE("A longer set-up of RS lengthens that of the data, the wait and the cycle") {
  BusScript fresh;
  fresh.initialise().setup += 20ns;
  CHECK(intervals_of(compare_dumps(BusScript().initialise().text("a"), fresh.text("a"))) ==
        "tSP1>tSP2>wait>tc");
}

TEST_CASE("A hold is marked on the line of its own byte, and a wait on that of the next") {
  const Differences found =
      compare_dumps(plain_letters(), with_one_longer('d', &BusScript::gap, 20ns)).differences;
  for (const auto* lines : {&found.pairs, &found.context}) {
    std::string marked;
    for (const AlignedPair& line : *lines) {
      if (line.timing_differs) marked += static_cast<char>(line.fresh.value().transfer.data);
    }
    CHECK(marked == "de");
  }
  for (const Difference& difference : found.listed) {
    CHECK(difference.fresh.access.transfer.data ==
          static_cast<std::uint8_t>(name_of(difference) == "tHD2" ? 'd' : 'e'));
  }
}

TEST_CASE("Either nibble's width is compared") {
  const bool second = GENERATE(false, true);
  BusScript fresh(4);
  fresh.initialise().width = second ? 600ns : 620ns;
  fresh.nibble(Access::WriteData, 6).width = second ? 620ns : 600ns;
  fresh.nibble(Access::WriteData, 1);
  const Finding finding = compare_dumps(BusScript(4).initialise().text("a"), fresh).findings.at(0);
  CHECK((finding.measured == 620ns && finding.required == 600ns));
}

TEST_CASE("The shortest interval that differs is the example") {
  BusScript fresh;
  fresh.gap += 20ns;
  const Comparison comparison = compare_dumps(BusScript().initialise(), fresh.initialise());
  CHECK(finding_with(comparison.findings, Cause::WaitDiffers).required == 60600ns);
  BusScript slow;
  slow.initialise().instruction(0x01).wait(1us).text("a").wait(1us).text("b");
  const Finding wait = finding_with(
      compare_dumps(BusScript().initialise().instruction(0x01).text("ab"), slow).findings,
      Cause::WaitDiffers);
  CHECK((wait.required == 60600ns && wait.count == 2 && wait.first < wait.at));
}

TEST_CASE("Lines that change on one side only differ, unless the recording ends there") {
  const auto idling = [](std::string_view before, std::string_view after) {
    BusScript script;
    Pins pins = script.initialise().text(before).pins();
    pins.rs = Level::Low;
    return script.set(pins).text(after);
  };
  const BusScript plain = BusScript().initialise().text("ab");
  BusScript dipping = BusScript().initialise();
  Pins pins = dipping.pulse(Access::WriteData, DataBus::driven('a')).pins();
  pins.rs = Level::Low;
  dipping.set(pins).wait(60us).text("b");
  CHECK(compare_dumps(plain, dipping).findings.at(0).cause == Cause::IntervalAppeared);
  CHECK(compare_dumps(dipping, plain).findings.at(0).cause == Cause::IntervalVanished);
  CHECK(compare_dumps(plain, idling("ab", "")).verdict == Verdict::Pass);
}

TEST_CASE("Timing is compared again from the second byte after a difference") {
  const BusScript golden = BusScript().initialise().text("abcd");
  const auto count = [&](std::string_view before, std::string_view after) {
    return compare_dumps(golden, BusScript().initialise().text(before).wait(1us).text(after))
        .differences.count;
  };
  CHECK(count("aX", "cd") == 1);
  CHECK(count("aXc", "d") > 1);
}

TEST_CASE("The gaps before, between and after polls are each compared") {
  const BusScript golden = polling({{1us, 0x81}, {2us, 0x81}, {3us, 0x81}, {2us, 0x01}});
  const auto wait_in = [&](const BusScript& fresh) {
    const Finding finding = finding_with(compare_dumps(golden, fresh).findings, Cause::WaitDiffers);
    return finding.measured.value() - 600ns;
  };
  CHECK(wait_in(polling({{2us, 0x81}, {2us, 0x81}, {3us, 0x81}, {2us, 0x01}})) == 2us);
  CHECK(wait_in(polling({{1us, 0x81}, {2us, 0x81}, {3us, 0x81}, {1us, 0x01}})) == 1us);
  CHECK(wait_in(polling({{1us, 0x81}, {2us, 0x81}, {4us, 0x81}, {2us, 0x01}})) == 4us);
  CHECK(wait_in(polling({{1us, 0x81}, {2us, 0x81}, {3us, 0x81}, {2us, 0x01}}, 5us)) == 5us);
  CHECK(compare_dumps(golden, polling({{1us, 0x81}, {3us, 0x81}, {2us, 0x01}})).findings.empty());
}

TEST_CASE("The gap after a ready poll is compared only between like numbers of polls") {
  const BusScript golden = polling({{1us, 0x01}, {2us, 0x01}});
  CHECK(compare_dumps(golden, polling({{1us, 0x01}, {3us, 0x01}})).verdict == Verdict::Fail);
  CHECK(compare_dumps(golden, polling({{1us, 0x01}, {3us, 0x01}, {3us, 0x01}})).verdict ==
        Verdict::Pass);
}

TEST_CASE("Idle time may make up for fewer polls, but no more than that") {
  const BusScript golden = polling({{1us, 0x81}, {1us, 0x81}, {1us, 0x01}});
  CHECK(compare_dumps(golden, polling({{1us, 0x81}, {1us, 0x01}}, 2200ns)).verdict ==
        Verdict::Pass);
  CHECK(compare_dumps(golden, polling({{1us, 0x81}, {1us, 0x01}}, 2201ns)).verdict ==
        Verdict::Fail);
}

TEST_CASE("A host that sends at fixed times from its start may catch up later") {
  const auto host = [](int busy_polls) {
    BusScript script;
    const Picoseconds start = script.initialise().now();
    script.gap = 0us;
    script.text("a");
    for (int poll = 0; poll < busy_polls; ++poll) script.byte(Access::ReadStatus, 0x81);
    script.byte(Access::ReadStatus, 1).text("b").byte(Access::ReadStatus, 2);
    return script.wait(start + 1ms - script.now()).text("c");
  };
  CHECK(compare_dumps(host(2), host(4)).verdict == Verdict::Pass);
}

TEST_CASE("A wait that was not compared fails only a strict comparison") {
  BenchSettings settings = decoding_as("jhd659");
  settings.strict = true;
  const Comparison comparison = compare_with(polling({{50us, 0x01}}), polling({}, 60us), settings);
  CHECK((comparison.strict && comparison.verdict == Verdict::Fail));
  CHECK(comparison.differences.unlike_gaps == 1);
}

TEST_CASE("Two rates allow the sum of their periods, and one rate its period") {
  const BusScript script = plain_letters();
  const auto leeway = [&](double golden, double fresh) {
    return compare_dumps({script, Frequency{golden}}, {script, Frequency{fresh}}).sampling;
  };
  // A sixty-fourth more allows for times that the files have rounded.
  CHECK(leeway(15.625e6, 15.625e6) == 65ns);
  CHECK(leeway(15.625e6, 7.8125e6) == 195ns);
}

TEST_CASE("A tolerance may be any percentage from 0 to 100") {
  CHECK(parse_tolerance("0%", {}).share == 0);
  CHECK(parse_tolerance("100%", {}).share == 1);
  CHECK_THROWS_AS(parse_tolerance("100.5%", {}), Error);
}

}  // namespace lcdsim::test
