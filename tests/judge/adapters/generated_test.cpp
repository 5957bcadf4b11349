#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <random>

#include "sim/output/text/wording.h"
#include "tests/harness/catch.h"
#include "tests/judge/adapters/serial_script.h"

namespace lcdsim::test {
namespace {

/// A capture of a backpack among other devices, with one fault or none.
class GeneratedCapture {
 public:
  explicit GeneratedCapture(unsigned seed) : random_(seed) {
    choose_board();
    if (seed % 2 == 1) fault = choose_fault();
    choose_speed();
    drive();
    const bool shift = driver_.chip == Chip::Hc595;
    std::vector<std::string> names{"SDA", "SCL"};
    if (shift) names = {"SER", "SRCLK", "RCLK"};
    if (chance(3)) names = {"D5", "D0", "D2"};
    vcd = driver_.bus.vcd(names, period_);
    request.sample_rate = Frequency{1e12 / static_cast<double>(period_.count())};
  }

  std::optional<Cause> fault;
  std::string row;
  std::string vcd;
  RecordingRequest request;

 private:
  bool chance(unsigned one_in) { return random_() % one_in == 0; }
  template <typename Value>
  Value one_of(const std::vector<Value>& values) {
    return values[random_() % values.size()];
  }

  void choose_board() {
    driver_.chip = one_of<Chip>({Chip::Pcf8574, Chip::Pcf8574a, Chip::Mcp23008, Chip::Hc595});
    driver_.address =
        (driver_.chip == Chip::Pcf8574a ? 0x38 : 0x20) + static_cast<int>(random_() % 8);
    std::array<int, 8> bits{};
    std::iota(bits.begin(), bits.end(), 0);
    for (std::size_t i = 7; i > 0; --i) std::swap(bits[i], bits[random_() % (i + 1)]);
    PortMap& map = driver_.map;
    if (driver_.chip == Chip::Hc595) {
      map = {bits[0], {}, bits[1], {bits[2], bits[3], bits[4], bits[5]}};
    } else if (driver_.chip == Chip::Mcp23008) {
      map = one_of<PortMap>({kAdafruitBoard,
                             {4, 5, 7, {0, 1, 2, 3}},
                             {4, {}, 6, {0, 1, 2, 3}},
                             {7, {}, 6, {5, 4, 3, 2}}});
    } else {
      map = one_of<PortMap>({kUsualBoard, kUsualBoard, kMjkdzBoard, {4, 5, 6, {0, 1, 2, 3}}});
    }
    const int spare = ~driver_.word(true, map.rw.has_value(), true, 15) & 0xFF;
    driver_.light = chance(2) ? spare & -spare : 0;
    driver_.in_one_transfer = chance(2);
  }

  Cause choose_fault() {
    std::vector<Cause> faults{Cause::RaisedWithEnable, Cause::AfterClear, Cause::OtherPinMap};
    if (driver_.chip != Chip::Hc595) {
      faults.insert(faults.end(),
                    {Cause::AddressUnanswered, Cause::AddressShifted, Cause::BytesUnanswered});
    }
    if (driver_.chip <= Chip::Pcf8574a)
      faults.insert(faults.end(), {Cause::SerialClockFast, Cause::SerialIntervalShort});
    if (driver_.chip == Chip::Mcp23008) faults.push_back(Cause::ExpanderPinsAreInputs);
    return one_of(faults);
  }

  void choose_speed() {
    Picoseconds half = one_of<Picoseconds>({5us, 5us, 5600ns, 10us});
    if (fault == Cause::AfterClear) half = 5us;
    if (driver_.chip >= Chip::Mcp23008) half = one_of<Picoseconds>({half, 1250ns});
    if (fault == Cause::SerialClockFast) half = one_of<Picoseconds>({4500ns, 2500ns, 1250ns});
    // The host's clock is not the analyser's.
    half += Picoseconds{static_cast<int>(random_() % 801) - 400};
    SerialScript& bus = driver_.bus;
    bus.low = fault == Cause::SerialIntervalShort ? 3500ns : half;
    bus.high = 2 * half - bus.low;
    bus.hold = one_of<Picoseconds>({0s, 300ns, bus.low / 2});
    period_ = one_of<Picoseconds>({10ns, 40ns, 125ns, 250ns, half < 4us ? 250ns : 500ns});
    if (!fault && half > 4us && chance(4)) period_ = 1us;
  }

  /// A clock, an OLED, a row of LEDs on another expander, or a device that is not fitted.
  void talk_to_others() {
    if (driver_.chip == Chip::Hc595 || !shared_) return;
    SerialScript& bus = driver_.bus;
    Bytes bytes(1 + random_() % 12);
    for (std::uint8_t& value : bytes) value = random_();
    const int neighbour = driver_.address == 0x3C ? 0x3D : 0x3C;
    switch (random_() % 4) {
      case 0: return bus.read(0x68, bytes);
      case 1: return bus.write(neighbour, bytes);
      case 2:
        return bus.write(driver_.address == 0x21 ? 0x22 : 0x21,
                         {static_cast<std::uint8_t>(1 << leds_++ % 8)});
      default: return bus.write(0x50, {}, 0);
    }
  }

  void plant_fault() {
    driver_.sets_up = fault != Cause::RaisedWithEnable;
    driver_.acknowledged = fault != Cause::AddressUnanswered && fault != Cause::AddressShifted;
    if (fault == Cause::AddressShifted) driver_.address *= 2;
    if (fault != Cause::OtherPinMap) return;
    PortMap board = driver_.map;
    std::swap(board.e, chance(2) ? board.rs : board.db[random_() % 4]);
    request.adapter = {driver_.chip, {}, board};
  }

  void drive() {
    plant_fault();
    shared_ = chance(2);
    row = one_of<std::string>(
        {"Hello, world!", "Temp 21.5 C", "MENU > Settings", "12:34:56 Mon", "OK"});
    // A shift register's map shows only in an initialisation, or in much text.
    const bool mid_stream = !fault && driver_.chip != Chip::Hc595 && row.size() > 2 && chance(4);
    talk_to_others();
    if (!mid_stream && fault != Cause::ExpanderPinsAreInputs) driver_.set_up_expander();
    if (!mid_stream) driver_.initialise();
    if (fault == Cause::AfterClear) {
      driver_.after_clear = 0s;
      driver_.byte(false, 0x01);
    }
    driver_.byte(false, 0x80);
    for (const char code : row) {
      driver_.byte(true, code);
      talk_to_others();
    }
    if (fault == Cause::BytesUnanswered) driver_.bus.write(driver_.address, {9}, random_() % 2);
  }

  std::mt19937 random_;
  BackpackDriver driver_;
  Picoseconds period_{};
  bool shared_ = false;
  unsigned leds_ = 0;
};

TEST_CASE(
    "In generated backpack traffic the planted fault comes first, and a sound capture passes") {
  const char* const asked = std::getenv("LCDSIM_BACKPACK_CAPTURES");
  const unsigned captures = asked != nullptr ? std::stoul(asked) : 300;
  for (unsigned seed = 0; seed < captures; ++seed) {
    const GeneratedCapture capture(seed);
    INFO("seed " << seed);
    const RunResult result = judge_file(capture.vcd, capture.request);
    INFO(note_on(result, "adapter"));
    INFO(describe(result.findings.at(0), result).message);
    if (capture.fault) {
      CHECK(result.findings.at(0).cause == *capture.fault);
      // The write to IODIR may have come just before the recording.
      const bool unsure = capture.fault == Cause::ExpanderPinsAreInputs;
      CHECK(result.verdict == (unsure ? Verdict::Inconclusive : Verdict::Fail));
      continue;
    }
    CHECK(result.verdict == Verdict::Pass);
    CHECK(fired(result.findings).empty());
    CHECK_THAT(result.screen.text(0), Catch::StartsWith(capture.row));
  }
}

}  // namespace
}  // namespace lcdsim::test
