#include "lcdsim/lcd.h"
#include "lcdsim/lcd_c.h"
#include "tests/harness/catch.h"
#include "tests/judge/adapters/serial_script.h"

namespace lcdsim::test {
namespace {

/// Plays a driver that leaves every acknowledge to the chip, and notes SDA at each rise of SCL.
class LiveBoard {
 public:
  explicit LiveBoard(const std::vector<std::string>& flags) : lcd("jhd659", flags) {
    driver.acknowledged = false;
  }

  /// The bits on the wire since the last call.
  std::string play() {
    std::string bits;
    const auto& changes = driver.bus.changes();
    for (; played_ < changes.size(); ++played_) {
      const SerialScript::Change& now = changes[played_];
      if (driver.chip == Chip::Hc595) {
        lcd.set_shift_pins(now.time, now.data, now.clock, now.latch);
        continue;
      }
      lcd.set_i2c_pins(now.time, now.data, now.clock);
      if (played_ > 0 && now.clock && !changes[played_ - 1].clock)
        bits += lcd.sda(now.time) ? '1' : '0';
    }
    return bits;
  }

  /// One byte from the chip's port, or from the register that its pointer is at.
  int read_byte() {
    play();
    driver.bus.start();
    driver.bus.byte(driver.address << 1 | 1, false);
    driver.bus.byte(0xFF, false);
    driver.bus.stop();
    return std::stoi(play().substr(9, 8), nullptr, 2);
  }

  int read_status() {
    int status = 0;
    for (int half = 0; half < 2; ++half) {
      driver.put({driver.word(false, true, false, 15), driver.word(false, true, true, 15)});
      status = status << 4 | driver.map.nibble(read_byte());
      driver.put({driver.word(false, true, false, 15)});
    }
    return status;
  }

  BackpackDriver driver;
  Lcd lcd;

 private:
  std::size_t played_ = 0;
};

TEST_CASE("A live expander acknowledges its own address alone") {
  LiveBoard board({"--adapter=pcf8574:0x27"});
  board.driver.bus.write(0x27, {0x08}, 0);
  CHECK(board.play() ==
        "01001110"
        "0"
        "00001000"
        "0"
        "0");
  board.driver.bus.write(0x26, {0x08}, 0);
  CHECK(board.play() ==
        "01001100"
        "1"
        "00001000"
        "1"
        "0");
}

TEST_CASE("A live PCF8574 answers with the busy flag and the address") {
  LiveBoard board({GENERATE("--adapter=pcf8574", "--adapter=pcf8574:auto")});
  CHECK(board.read_byte() == 0xFF);
  board.driver.initialise();
  board.driver.after_clear = 0s;
  board.driver.byte(false, 0x01);
  CHECK(board.read_status() >> 7 == 1);
  board.driver.bus.wait(2ms);
  CHECK(board.read_status() == 0x00);
  board.driver.byte(false, 0xC3);
  board.driver.text("ab");
  CHECK(board.read_status() == 0x45);
  board.play();
  CHECK(board.lcd.row(2) == "   ab");
  CHECK(board.lcd.finish() == Verdict::Pass);
}

TEST_CASE("A live MCP23008 reads back its registers, from their values at reset") {
  LiveBoard board({"--adapter=mcp23008"});
  board.driver.address = 0x20;
  board.driver.bus.write(0x20, {0}, 0);
  CHECK(board.read_byte() == 0xFF);                   // IODIR
  CHECK(board.read_byte() == 0x00);                   // IPOL
  board.driver.bus.write(0x20, {10, 0x5A, 0x0F}, 0);  // OLAT, and round to IODIR.
  board.driver.bus.write(0x20, {0}, 0);
  CHECK(board.read_byte() == 0x0F);
  board.driver.bus.write(0x20, {9}, 0);
  CHECK(board.read_byte() >> 4 == 0x5);
}

TEST_CASE("The library infers a map while the run goes on") {
  const auto [flag, chip, map] = GENERATE(table<std::string, Chip, PortMap>({
      {"--adapter=pcf8574:auto", Chip::Pcf8574, kMjkdzBoard},
      {"--adapter=mcp23008", Chip::Mcp23008, {7, {}, 6, {5, 4, 3, 2}}},
      {"--adapter=74hc595", Chip::Hc595, {7, {}, 0, {1, 2, 3, 4}}},
  }));
  LiveBoard board({flag});
  board.driver.chip = chip;
  board.driver.map = map;
  board.driver.greet();
  board.play();
  CHECK(board.lcd.row(1) == "Hello there");
  CHECK(board.lcd.finish() == Verdict::Pass);
}

TEST_CASE("A live run names a wrong address and a wrong pin map") {
  const auto [flag, address, map, cause] = GENERATE(table<std::string, int, PortMap, Cause>({
      {"--adapter=pcf8574:0x3f", 0x27, kUsualBoard, Cause::AddressNotTheBoards},
      {"--adapter=pcf8574", 0x4E, kUsualBoard, Cause::AddressShifted},
      {"--adapter=pcf8574", 0x57, kUsualBoard, Cause::AddressOfNoExpander},
      {"--adapter=pcf8574", 0x27, kMjkdzBoard, Cause::OtherPinMap},
      {"--adapter=pcf8574:auto", 0x27, {0, 1, 2, {7, 6, 5, 4}}, Cause::OtherPinMap},
  }));
  LiveBoard board({flag});
  board.driver.address = address;
  board.driver.map = map;
  board.driver.greet();
  board.play();
  CHECK(board.lcd.finish() == Verdict::Fail);
  CHECK(board.lcd.findings().at(0).cause == cause);
}

TEST_CASE("Serial pins need --adapter, and suit its bus") {
  CHECK_THROWS_WITH(Lcd().set_i2c_pins(0s, true, true), Catch::Contains("--adapter"));
  CHECK_THROWS_WITH(Lcd("jhd659", {"--adapter=74hc595"}).set_i2c_pins(0s, true, true),
                    Catch::Contains("--adapter"));
}

TEST_CASE("The C interface carries SDA and SCL in its masks") {
  BackpackDriver driver;
  driver.acknowledged = false;
  const int lcd = lcdsim_open("jhd659", "--adapter pcf8574", "c");
  int acknowledges = 0;
  for (const SerialScript::Change& now : driver.greet().bus.changes()) {
    lcdsim_apply(lcd, now.time.count(), 0, 0,
                 (now.data ? LCDSIM_SDA : 0) | (now.clock ? LCDSIM_SCL : 0));
    acknowledges += now.clock && (lcdsim_drive(lcd, now.time.count()) & LCDSIM_SDA) == 0 ? 1 : 0;
  }
  CHECK(acknowledges == 2 * static_cast<int>(driver.written.size()));
  CHECK(lcdsim_row(lcd, driver.bus.now().count(), 2) == std::string("line 2"));
  CHECK(lcdsim_finish(lcd, driver.bus.now().count()) == LCDSIM_PASS);
  lcdsim_close(lcd);
}

}  // namespace
}  // namespace lcdsim::test
