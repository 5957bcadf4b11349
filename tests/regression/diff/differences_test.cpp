// Which accesses differ, and what the outputs are told about them. An initialisation is 8 accesses,
// and a byte of the script takes 61.2 us.
#include "tests/harness/catch.h"
#include "tests/regression/diff/compared.h"

namespace lcdsim::test {
namespace {

constexpr Tolerance kBytesOnly{{}, 0, true};

BusScript writing(std::string_view text, Picoseconds lead = {}) {
  return BusScript().wait(lead).initialise().text(text);
}

/// Each line as its two bytes, with '.' for none, and then ! if unpaired or ~ if timed otherwise.
std::string drawn(const std::vector<AlignedPair>& lines, std::size_t from = 0) {
  std::string text;
  for (std::size_t index = from; index < lines.size(); ++index) {
    const AlignedPair& line = lines[index];
    for (const auto& side : {line.golden, line.fresh})
      text += side ? static_cast<char>(side->transfer.data) : '.';
    text += line.unpaired ? "! " : line.timing_differs ? "~ " : " ";
  }
  return text;
}

std::vector<Cause> causes_of(const Comparison& comparison) {
  std::vector<Cause> causes;
  causes.reserve(comparison.findings.size());
  for (const Finding& finding : comparison.findings) causes.push_back(finding.cause);
  return causes;
}

}  // namespace

TEST_CASE(
    "Both sides are lined up, with three lines of context either side of the first difference") {
  const Comparison comparison =
      compare_dumps(writing("abcdefghijkl"), writing("abcdXYfghjkl+", 1ms));
  const Differences& found = comparison.differences;
  CHECK(drawn(found.pairs, 8) == "aa bb cc dd eX! .Y! ff gg hh i.! jj kk ll .+! ");
  CHECK(drawn(found.context) == "bb cc dd eX! .Y! ff gg ");
  CHECK((found.count == 3 && found.paired == 18));
  CHECK(found.golden_anchor == writing("abc").now() + 200ns);
  CHECK(found.new_anchor == found.golden_anchor + 1ms);

  const Difference& first = found.listed.at(0);
  CHECK((first.kind == Difference::Kind::Changed && first.golden.count == 1 &&
         first.fresh.count == 2));
  CHECK(first.fresh.at == found.new_anchor + 61200ns);
  CHECK(found.listed.at(2).golden.access.kind == LoggedAccess::Kind::End);
  CHECK(found.listed.at(2).golden.at == writing("abcdefghijkl").now());

  CHECK(causes_of(comparison) == std::vector{Cause::AccessChanged, Cause::GoldenRowDiffers,
                                             Cause::AccessMissing, Cause::AccessAdded});
  CHECK(comparison.findings[1].consequence_of == Rule::Golden);
  CHECK(comparison.findings[1].first == comparison.findings[0].first);
  CHECK(comparison.findings[1].at == writing("abcdXYfghjkl+", 1ms).now());
}

TEST_CASE("Waveforms that match have no context, and keep their lines only for the web page") {
  const Comparison same = compare_with(writing("ab"), writing("ab", 1ms), decoding_as("jhd659"));
  CHECK(same.differences.context.empty());
  CHECK(same.differences.pairs.empty());
  CHECK_FALSE(same.fresh.history);
  CHECK(same.differences.golden_anchor == writing("a").now() + 200ns);
  CHECK(compare_dumps(writing("ab"), writing("ab")).fresh.history);
  CHECK((same.golden.settings.name == "golden.vcd" && same.fresh.settings.name == "new.vcd"));
}

TEST_CASE("Waveforms that differ from their first byte are lined up there") {
  const Differences found = compare_dumps(BusScript().wait(1ms).instruction(0x38).initialise(),
                                          BusScript().wait(2ms).instruction(0x39).initialise())
                                .differences;
  CHECK((found.golden_anchor == 1ms + 200ns && found.new_anchor == 2ms + 200ns));
}

TEST_CASE("Status reads count among the transactions, though they are not paired") {
  const BusScript polled = writing("a")
                               .byte(Access::ReadStatus, 0x81)
                               .byte(Access::ReadStatus, 0x81)
                               .byte(Access::ReadStatus, 1)
                               .text("b");
  const LoggedAccess last = compare_dumps(polled, polled).differences.pairs.back().fresh.value();
  CHECK((last.ordinal == 12 && last.polls == 3 && last.busy_polls == 2));
}

TEST_CASE("Differences of one kind are one finding, from the first of them") {
  const Comparison comparison = compare_dumps(writing("abcde"), writing("aXcYe"));
  CHECK(comparison.findings.at(0).count == 2);
  CHECK(comparison.findings.at(0).first == writing("a").now() + 200ns);
  CHECK_THAT(comparison.findings.at(0).details.at(0), Catch::Contains("'X'"));
}

TEST_CASE("The same byte differs by its register, controller or bus width") {
  CHECK(compare_dumps(writing("").instruction(0x41), writing("A"), kBytesOnly).differences.count ==
        1);

  const auto sent_to = [](bool lower) {
    BusScript script;
    script.enables = {true, true};
    script.initialise().enables = {!lower, lower};
    return script.instruction(0x80);
  };
  CHECK(compare_with(sent_to(false), sent_to(true), decoding_as("jhd404a")).differences.count == 1);

  const Comparison widths =
      compare_dumps(writing("Hi"), BusScript(4).initialise().text("Hi"), kBytesOnly);
  CHECK(widths.differences.paired == 0);
}

TEST_CASE("A write that is left unfinished is a difference, and a read is not") {
  const Access access = GENERATE(Access::WriteData, Access::ReadStatus);
  const BusScript golden = BusScript(4).initialise().text("a");
  BusScript fresh = golden;
  Pins pins = fresh.pins();
  auto kind = LoggedAccess::Kind::LoneNibble;
  SECTION("after its first nibble") {
    fresh.nibble(access, 0);
  }
  SECTION("with E high") {
    kind = LoggedAccess::Kind::OpenPulse;
    pins.rw = to_level(is_read(access));
    fresh.set(pins).wait(200ns);
    pins.e[0] = Level::High;
    fresh.set(pins).wait(1us);
  }
  const Differences found = compare_dumps(golden, fresh).differences;
  REQUIRE(found.count == (is_read(access) ? 0 : 1));
  if (is_read(access)) return;
  CHECK(found.listed[0].fresh.access.kind == kind);
  CHECK(found.listed[0].fresh.at == golden.now() + 200ns);
  CHECK(found.listed[0].fresh.access.transfer.data == 0);
}

TEST_CASE("A screen that differs is named by its row, or else as a whole") {
  const Comparison row = compare_dumps(writing("").instruction(0xC0).text("a"),
                                       writing("").instruction(0xC0).text("b"));
  CHECK(finding_with(row.findings, Cause::GoldenRowDiffers).details.at(0) == "2");
  CHECK(causes_of(compare_dumps(writing("a"), writing("a").instruction(0x08))) ==
        std::vector{Cause::AccessAdded, Cause::GoldenScreenDiffers});
}

TEST_CASE("A fault of the bus differs only if one side alone has it") {
  const BusScript sound = writing("@");
  const BusScript unknown = writing("").pulse(Access::WriteData, {0x40, 0x01, 0}).wait(60us);
  CHECK(compare_dumps(unknown, unknown).verdict == Verdict::Pass);
  CHECK(compare_dumps(unknown, sound, kBytesOnly).findings.at(0).details ==
        std::vector<std::string>{"undriven", "golden"});
}

TEST_CASE("The side with no write is named, and nothing else is said") {
  const Comparison comparison = compare_dumps(BusScript().wait(1ms), writing("a"));
  REQUIRE(comparison.findings.size() == 1);
  CHECK(comparison.findings[0].details == std::vector<std::string>{"golden", "golden.vcd"});
  const BusScript one = BusScript().wait(1ms).instruction(0x30);
  CHECK(compare_dumps(one, one).verdict == Verdict::Pass);
}

TEST_CASE("Both sides are decoded at the given oscillator") {
  BusScript hasty = writing("");
  hasty.gap = 45us;
  hasty.text("ab");
  BenchSettings settings = decoding_as("jhd659");
  CHECK(compare_with(writing("ab"), hasty, settings, {kBytesOnly}).verdict == Verdict::Pass);
  settings.options.fosc = Frequency{190e3};
  CHECK(compare_with(writing("ab"), hasty, settings, {kBytesOnly}).verdict == Verdict::Fail);
}

TEST_CASE("A comparison writes both sides to a waveform if asked") {
  const Workspace folder;
  static_cast<void>(compare_with(writing("a"), writing("b"), decoding_as("jhd659"),
                                 {{}, false, folder.path("both.vcd")}));
  CHECK_THAT(folder.read("both.vcd"),
             Catch::Contains("module golden") && Catch::Contains("module new"));
}

}  // namespace lcdsim::test
