#include "lcdsim/lcd.h"

#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// Raises E for a status read on an idle bus, and returns the time of that edge.
Picoseconds begin_status_read(Lcd& lcd, const BusScript& script) {
  script.play(lcd);
  lcd.set_pins(script.now(), {0, 0, 1, 0, 0});
  lcd.set_pins(script.now() + 100ns, {1, 0, 1, 0, 0});
  return script.now() + 100ns;
}

/// One status read after "Hi", with `during` on the wires while E is high and `idle` around it.
std::set<std::string> fired_by_wires(DataBus before_valid, DataBus while_valid, Level idle) {
  Lcd lcd;
  const BusScript script = BusScript().initialise().text("Hi");
  script.play(lcd);
  const auto wires = [&](Picoseconds after, bool e, DataBus db) {
    lcd.apply_wires(script.now() + after, {{to_level(e), Level::Low}, Level::Low, Level::High, db},
                    idle);
  };
  wires(0ns, false, before_valid);
  wires(100ns, true, before_valid);
  wires(500ns, true, while_valid);
  wires(700ns, false, while_valid);
  wires(705ns + Picoseconds{1}, false, before_valid);
  lcd.finish();
  return fired(lcd.findings());
}

}  // namespace

TEST_CASE("a sound bus passes, and only once finished") {
  Lcd lcd("JHD659", {"--powered-for", "0ms"}, "mine");
  BusScript().initialise().text("Hi").instruction(0xC0).text("there").play(lcd);
  CHECK(lcd.row(1) == "Hi");
  CHECK(lcd.verdict() == Verdict::Inconclusive);
  CHECK_THROWS_WITH(lcd.report(), "the run is not finished");
  CHECK(lcd.finish() == Verdict::Pass);
  CHECK(lcd.finish() == Verdict::Pass);
  CHECK(lcd.row(2) == "there");
  CHECK_THAT(lcd.report(), Contains("PASS mine on jhd659"));
  CHECK_THROWS_WITH(lcd.advance(1s), "the run is already finished");
}

TEST_CASE("a run with no activity fails") {
  Lcd lcd;
  CHECK(lcd.finish() == Verdict::Fail);
  CHECK(fired(lcd.findings()) == std::set<std::string>{"no-activity"});
}

TEST_CASE("the program's flags decide the verdict") {
  BusScript script;
  script.width = 360ns;
  script.hold = 640ns;
  script.initialise().text("Hi");
  const auto verdict = [&](const std::string& module, const std::vector<std::string>& flags) {
    Lcd lcd(module, flags);
    script.play(lcd);
    return lcd.finish();
  };
  CHECK(verdict("jhd659", {}) == Verdict::Fail);
  CHECK(verdict("jhd659", {"--waive=tPW"}) == Verdict::Pass);
  CHECK(verdict("jhb1602i", {"--expect-row=1=Hi"}) == Verdict::Pass);
  CHECK(verdict("jhb1602i", {"--expect-row", "1=Ho"}) == Verdict::Fail);
}

TEST_CASE("each finding is one message, as it happens") {
  BusScript script;
  script.width = 360ns;
  script.hold = 640ns;
  script.initialise().text("Hi");
  const bool waived = GENERATE(false, true);
  Lcd lcd("jhd659", {"--clock=50MHz", "--expect-row=1=x", waived ? "--waive=tPW" : "--waive=tc"});
  script.play(lcd);
  const std::vector<Message> live = lcd.take_messages();
  REQUIRE(live.size() == 1);
  CHECK(live[0].severity == (waived ? Severity::Note : Severity::Error));
  CHECK_THAT(live[0].text, Contains("360 ns") && Contains("23 cycles instead of 18"));
  CHECK(lcd.take_messages().empty());
  lcd.finish();
  const std::vector<Message> last = lcd.take_messages();
  REQUIRE(last.size() == 1);
  CHECK(last[0].rule == Rule::Expect);
}

TEST_CASE("a row expected on the way is judged then") {
  Lcd lcd;
  BusScript().initialise().text("Hi").play(lcd);
  const std::string text = GENERATE("Hi", "Ho");
  lcd.expect_row(1, text);
  CHECK(lcd.finish() == (text == "Hi" ? Verdict::Pass : Verdict::Fail));
}

TEST_CASE("read data shows from tD after the rise to 5 ns after the fall") {
  Lcd lcd;
  const Picoseconds rise = begin_status_read(lcd, BusScript().initialise().text("Hi"));
  CHECK(lcd.db(rise + 359ns) == 0xFF);
  CHECK(lcd.next_drive_change(rise + 359ns) == rise + 360ns);
  CHECK(lcd.db(rise + 360ns) == 0x02);
  lcd.set_pins(rise + 500ns, {0, 0, 1, 0, 0});
  CHECK(lcd.db(rise + 505ns) == 0x02);
  CHECK(lcd.db(rise + 506ns) == 0xFF);
  CHECK(lcd.finish() == Verdict::Pass);
}

TEST_CASE("on resolved wires the module's own drive is not contention, and the master's is") {
  const std::set<std::string> none;
  const std::set<std::string> contention{"contention"};
  const DataBus answer = DataBus::driven(0x02);
  CHECK(fired_by_wires(DataBus::released(), answer, Level::Floating) == none);
  CHECK(fired_by_wires(DataBus::driven(0x00), answer, Level::Low) == none);
  CHECK(fired_by_wires(DataBus::driven(0xFF), answer, Level::High) == none);
  CHECK(fired_by_wires(DataBus::driven(0x02), answer, Level::Floating) == contention);
  CHECK(fired_by_wires(DataBus::released(), {0x02, 0x80, 0}, Level::Floating) == contention);
  CHECK(fired_by_wires(DataBus::driven(0x00), DataBus::driven(0x82), Level::Low) == contention);
}

TEST_CASE("outputs are written by finish") {
  const Workspace workspace;
  Lcd lcd("jhd659", {"--json", workspace.path("a b.json")});
  BusScript().initialise().text("Hi").play(lcd);
  lcd.finish();
  CHECK(workspace.read("a b.json") == lcd.json());
  CHECK_THAT(lcd.json(), Contains("\"Hi              \""));
}

TEST_CASE("misuse of the library is named") {
  CHECK_THROWS_WITH(Lcd("jhd695"), Contains("unknown module 'jhd695'"));
  CHECK_THROWS_WITH(Lcd("jhd659", {"--strikt"}), Contains("did you mean '--strict'"));
  CHECK_THROWS_WITH(Lcd("jhd659", {"--fosc", "--strict"}), "--fosc: needs its FREQUENCY");
  CHECK_THROWS_WITH(Lcd("jhd659", {"--strict=no"}), "--strict: takes no value");
  CHECK_THROWS_WITH(Lcd("jhd659", {"--module=jhd629"}), Contains("not a flag here"));
  Lcd lcd;
  CHECK_THROWS_WITH(lcd.row(0), "JHD659 has rows 1 to 2, not 0");
  lcd.set_pins(2us, {});
  CHECK_THROWS_WITH(lcd.db(1us), "time runs backwards, from 2000 ns to 1000 ns");
}

}  // namespace lcdsim::test
