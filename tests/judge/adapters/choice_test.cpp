#include "sim/pins/serial_pins.h"
#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/judge/adapters/serial_script.h"

namespace lcdsim::test {
namespace {

/// The flags for what is found among paths such as "tb.sda". A "<" marks a design's input.
std::string serial_pins_among(const std::string& paths) {
  std::vector<SignalInfo> signals;
  SerialSearch search;
  for (const std::string& path : split(paths, ' ')) {
    if (path[0] == '<' && !search.inputs) search.inputs.emplace();
    if (path[0] == '<') search.inputs->insert(signals.size());
    std::vector<std::string> scope = split(path.substr(path[0] == '<' ? 1 : 0), '.');
    const std::string name = scope.back();
    scope.pop_back();
    signals.push_back({scope, name, 0, 0, signals.size()});
  }
  const std::optional<PinMap> map = find_serial_pins(signals, search);
  return map ? replace_all(pin_flags(signals, *map), "--pin ", "") : "none";
}

TEST_CASE("--adapter takes a chip, a board or pins, and an address") {
  CHECK(parse_adapter("PCF8574", {}).map == kUsualBoard);
  CHECK(parse_adapter("pcf8574:mjkdz, 0x3F", {}).map == kMjkdzBoard);
  CHECK(parse_adapter("pcf8574:mjkdz, 0x3F", {}).address == 0x3F);
  CHECK(parse_adapter("74hc595:e=2,rs=1,db4=3,db5=4,db6=5,db7=6", {}).map == kAdafruitBoard);
  CHECK(parse_adapter("mcp23008:rs=1,e=2,db=3456,address=0x21", {}).map == kAdafruitBoard);
  CHECK_FALSE(parse_adapter("mcp23008", {}).map);
  CHECK_FALSE(parse_adapter("pcf8574:auto", {}).map);
  for (const std::string text : {"pcf8574a:auto,0x38", "74hc595:rs=7,rw=6,e=0,e2=5,db=4321"}) {
    CHECK(adapter_text(parse_adapter(text, {})) == text);
  }
}

TEST_CASE("A faulty --adapter is refused with its cause") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"pcf8575", "is not an adapter"},
      {"pcf8574:", "is not a PCF8574 board"},
      {"pcf8574:adafruit", "use usual, mjkdz"},
      {"pcf8574:0x4E", "give the 7-bit address, 0x27"},
      {"pcf8574:0x127", "is not an address"},
      {"pcf8574:address=27", "is not an address"},
      {"mcp23008:0x3f", "no MCP23008 can be at 0x3F"},
      {"74hc595:0x20", "has no address"},
      {"pcf8574:rs=0,e=0", "both on bit 0"},
      {"pcf8574:rs=8", "from 0 to 7"},
      {"pcf8574:rs=0,e=2", "lacks db4"},
      {"pcf8574:db=45678", "four bits"},
      {"pcf8574:usual,rs=1", "not both"},
  }));
  CHECK_THROWS_WITH(parse_adapter(text, {"--adapter"}), Catch::Contains(cause));
}

TEST_CASE("Serial lines are found by their names") {
  CHECK(serial_pins_among("clk I2C_SCLK I2C_SDAT") == "sda=I2C_SDAT scl=I2C_SCLK");
  CHECK(serial_pins_among("tb.dut.sda tb.dut.scl tb.sda tb.scl") == "sda=tb.sda scl=tb.scl");
  CHECK(serial_pins_among("sda_o sda_i sda_oe scl_o") == "sda=sda_i scl=scl_o");
  CHECK(serial_pins_among("rtc_sda rtc_scl lcd_sda lcd_scl") == "sda=lcd_sda scl=lcd_scl");
  CHECK(serial_pins_among("clk DS SH_CP ST_CP") == "ser=DS sck=SH_CP latch=ST_CP");
  CHECK(serial_pins_among("<clk sda_pad_o sda_padoen_o <sda_pad_i scl_oe") ==
        "sda=sda_pad_o sda_oen=sda_padoen_o sda_in=sda_pad_i scl_oe=scl_oe");
  CHECK(serial_pins_among("<i2c_clk i2c_sda i2c_scl") == "sda=i2c_sda scl=i2c_scl");
  CHECK(serial_pins_among("mosi sclk cs") == "none");
  CHECK(serial_pins_among("sda scale") == "none");
  CHECK_THROWS_WITH(serial_pins_among("sda0 scl0 sda1 scl1"),
                    Catch::Contains("--pin sda=sda1 --pin scl=scl1"));
}

}  // namespace
}  // namespace lcdsim::test
