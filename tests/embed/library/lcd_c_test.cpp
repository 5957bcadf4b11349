#include "lcdsim/lcd_c.h"

#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

/// An open handle that has been given "Hi there".
struct Greeted {
  int lcd;
  long long now = 0;

  explicit Greeted(const char* flags) : lcd(lcdsim_open("jhd659", flags, "c")) {
    const BusScript script = BusScript().initialise().text("Hi there");
    for (const auto& [time, pins] : script.changes()) {
      const int high = pins.db.high | (pins.rs == Level::High ? LCDSIM_RS : 0) |
                       (pins.e[0] == Level::High ? LCDSIM_E : 0);
      lcdsim_apply(lcd, time.count(), high, 0, 0);
    }
    now = script.now().count();
  }
  Greeted(const Greeted&) = delete;
  Greeted& operator=(const Greeted&) = delete;
  ~Greeted() { lcdsim_close(lcd); }
};

}  // namespace

TEST_CASE("C handles are independent, and flags may be quoted") {
  const Greeted right("--expect-row '1=Hi there'  --strict");
  const Greeted wrong("--expect-row=\"1=Hi\"");
  CHECK(std::string(lcdsim_row(right.lcd, right.now, 1)) == "Hi there");
  CHECK(lcdsim_finish(right.lcd, right.now) == LCDSIM_PASS);
  CHECK(lcdsim_finish(wrong.lcd, wrong.now) == LCDSIM_FAIL);
  CHECK_THAT(lcdsim_report(right.lcd), Catch::Contains("PASS c on jhd659"));
  CHECK_THAT(lcdsim_json(wrong.lcd), Catch::Contains("\"expect\""));
  CHECK_THAT(lcdsim_take_messages(wrong.lcd), Catch::StartsWith("c: error expect at "));
}

TEST_CASE("C reads give the data and the driven lines") {
  const Greeted run("");
  lcdsim_apply(run.lcd, run.now, LCDSIM_RW, 0, 0xFF);
  lcdsim_apply(run.lcd, run.now + 100'000, LCDSIM_RW | LCDSIM_E, 0, 0xFF);
  CHECK(lcdsim_drive(run.lcd, run.now + 200'000) == 0x00FF);
  CHECK(lcdsim_next_drive_change(run.lcd, run.now + 200'000) == run.now + 460'000);
  CHECK(lcdsim_drive(run.lcd, run.now + 460'000) == 0xFF08);
  CHECK(lcdsim_next_drive_change(run.lcd, run.now + 460'000) == -1);
}

TEST_CASE("a failed C call that nobody looked at still stops a pass") {
  const Greeted run("");
  CHECK(lcdsim_apply(run.lcd, 0, 0, 0, 0) == -1);
  CHECK(lcdsim_finish(run.lcd, run.now) == LCDSIM_COULD_NOT_RUN);
  CHECK_THAT(lcdsim_error(), Catch::Contains("time runs backwards"));
  CHECK_THAT(lcdsim_report(run.lcd), Catch::StartsWith("lcdsim: error: c: time runs backwards"));
}

TEST_CASE("bad C arguments give an error, not an exception") {
  CHECK(lcdsim_open(nullptr, nullptr, nullptr) == -1);
  CHECK(lcdsim_open("jhd659", "--json 'open", "c") == -1);
  CHECK_THAT(lcdsim_error(), Catch::Contains("quote is never closed"));
  CHECK(lcdsim_drive(-1, 0) == -1);
  CHECK(lcdsim_finish(12345, 0) == LCDSIM_COULD_NOT_RUN);
  CHECK(std::string(lcdsim_error()) == "12345 is not an open model");
  const Greeted run("");
  CHECK(lcdsim_apply_wires(run.lcd, run.now, 0, 0, 0, 2) == -1);
  CHECK(std::string(lcdsim_json(run.lcd)).empty());
}

}  // namespace lcdsim::test
