#include "sim/judge/expectation.h"

#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {
namespace {

using RomCodes = std::vector<std::uint8_t>;

Screen screen_with(std::string_view codes) {
  return BusScript().initialise().text(codes).run().screen();
}

}  // namespace

TEST_CASE("Text becomes ROM codes, with \\xNN and control characters as codes") {
  const auto codes = [](std::string_view text) { return encode_text(text, Rom::A00, {}); };
  CHECK(codes("a\\x5Cb°\\x00 ") == RomCodes{0x61, 0x5C, 0x62, 0xDF, 0x00, 0x20});
  CHECK(codes("\\xff\\x011") == RomCodes{0xFF, 0x01, 0x31});
  CHECK(codes("\x0F") == RomCodes{0x0F});
  CHECK(codes("ab12") == RomCodes{'a', 'b', '1', '2'});
  // This ROM has no backslash, so what is no whole code cannot be shown.
  for (const char* text : {"\\x4", "\\x4g", "\\", "\x10"}) CHECK_THROWS_AS(codes(text), Error);
  CHECK(encode_text("\\x\\x41", Rom::A02, {}) == RomCodes{'\\', 'x', 'A'});

  CHECK(codes_of(" a\\x20  ", Rom::A00) == RomCodes{' ', 'a', ' '});
  CHECK(codes_of("  ", Rom::A00) == RomCodes{});
  CHECK_FALSE(codes_of("\\", Rom::A00));
}

TEST_CASE("A row matches by character or by code, in every column") {
  const auto matches = [](std::string_view shown, const char* text, int row = 0) {
    return match_row(screen_with(shown), Rom::A00, {row, text, {}}) == Verdict::Pass;
  };
  CHECK(matches("0123456789ABCDEF", "0123456789ABCDEF   "));
  CHECK_FALSE(matches("0123456789ABCDEF", "0123456789ABCDEx"));
  CHECK_FALSE(matches("0123456789ABCDEF", "x123456789ABCDEF"));
  CHECK(matches("\xE7", "g"));
  CHECK_FALSE(matches("\xE7", "\\x67"));
  CHECK(matches("a", "", 1));
  CHECK_FALSE(matches("a", "", 2));
}

TEST_CASE("A row that is not as expected says which, what was wanted and what is shown") {
  const Finding wrong = check_row(screen_with("Ho"), Rom::A00, {0, "Hi", {}}, 1ms).value();
  CHECK((wrong.cause == Cause::RowDiffers &&
         wrong.details == std::vector<std::string>{"1", "Hi", "Ho"}));
  CHECK(check_row(screen_with(""), Rom::A00, {2, "", {}}, 1ms).value().cause == Cause::RowMissing);

  const Screen off = BusScript().initialise().text("Hi").instruction(0x08).run().screen();
  CHECK(check_row(off, Rom::A00, {0, "Hi", {}}, 1ms).value().cause == Cause::RowSwitchedOff);
  CHECK_FALSE(check_row(off, Rom::A00, {1, " ", {}}, 1ms));

  Screen unknown = screen_with("Hi");
  unknown.cells[5].known = false;
  CHECK(check_row(unknown, Rom::A00, {0, "Hi", {}}, 1ms).value().cause == Cause::RowUnknown);
}

TEST_CASE("A rule has fired if it is decided, and is no note or waived unless it is asked for") {
  const auto complaint = [](const Finding& finding, bool asked_for) -> std::optional<Cause> {
    std::vector findings{finding};
    check_fired_rules(findings, asked_for ? std::set{finding.rule} : std::set<Rule>{}, 1ms);
    CHECK(findings[0].expected == asked_for);
    return findings.size() > 1 ? std::optional(findings[1].cause) : std::nullopt;
  };
  Finding finding(Rule::Busy, Cause::AfterClear, Severity::Warning, 0ms);
  CHECK(complaint(finding, false) == Cause::RuleFired);
  SECTION("a note") {
    finding.severity = Severity::Note;
  }
  SECTION("waived") {
    finding.waived = true;
  }
  SECTION("newer than the scenarios' format") {
    finding.rule = Rule::Glitch;
  }
  CHECK_FALSE(complaint(finding, false));
  CHECK_FALSE(complaint(finding, true));
  finding.undecided = true;
  CHECK(complaint(finding, true) == Cause::RuleSilent);
}

TEST_CASE("A misspelt rule is refused with the nearest name") {
  CHECK(parse_rule(" busy ", {}) == Rule::Busy);
  CHECK_THROWS_WITH(parse_rule("bussy", {}), Catch::Contains("did you mean 'busy'"));
}

}  // namespace lcdsim::test
