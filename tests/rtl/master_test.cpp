#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/rtl/master_rig.h"

namespace lcdsim::test {
namespace {

using Bytes = std::vector<int>;
constexpr Frequency kSlowestOscillator{190e3};

std::int64_t in_ns(Picoseconds time) {
  REQUIRE(time % 1ns == Picoseconds{});
  return time / 1ns;
}

Bytes written_to(const MasterRig& rig, std::size_t controller) {
  Bytes bytes;
  for (const Transfer& transfer : rig.transfers()) {
    if (!is_read(transfer.access) && transfer.controller == controller) {
      bytes.push_back(transfer.data);
    }
  }
  return bytes;
}

}  // namespace

TEST_CASE("Every build initialises by instruction and suits the slowest oscillator") {
  const Build build = GENERATE(Build::WriteOnly8, Build::Timed4, Build::Polled8, Build::Polled4);
  CAPTURE(build);
  MasterRig rig(build, kSlowestOscillator);
  rig.finish();
  // In 8-bit mode the module reads the open DB3..0 as ones.
  const Bytes expected = rig.wiring().bus_width == 8
                             ? Bytes{0x30, 0x30, 0x30, 0x38, 0x08, 0x01, 0x06, 0x0C}
                             : Bytes{0x3F, 0x3F, 0x3F, 0x2F, 0x28, 0x08, 0x01, 0x06, 0x0C};
  for (std::size_t controller = 0; controller < rig.wiring().enables; ++controller) {
    CHECK(written_to(rig, controller) == expected);
  }
  CHECK(fired(rig.module().findings()).empty());
  CHECK_FALSE(rig.outputs().error);
}

// Each figure is JHD659's, rounded up to the 20 ns of a 50 MHz clock.
TEST_CASE("At 50 MHz every interval is the shortest that the sheet allows") {
  MasterRig rig(Build::WriteOnly8);
  rig.print("ab");
  rig.send({Access::Instruction, 0x02});
  rig.print("c");
  rig.send({Access::Instruction, 0x04});
  rig.print("d");
  rig.finish();

  const Margins& margins = rig.module().margins();
  const auto worst = [&](Rule rule) { return in_ns(margins[index_of(rule)].worst.value()); };
  CHECK(worst(Rule::AddressSetup) == 60);
  CHECK(worst(Rule::AddressHold) == 20);
  CHECK(worst(Rule::DataSetup) == 200);  // 195
  CHECK(worst(Rule::DataHold) == 20);    // 10

  const std::vector<Pulse>& pulses = rig.pulses();
  std::vector<std::int64_t> waits;
  for (std::size_t index = 0; index < pulses.size(); ++index) {
    CHECK(in_ns(pulses[index].fall - pulses[index].rise) == 460);  // 450
    if (index > 0) waits.push_back(in_ns(pulses[index].fall - pulses[index - 1].fall));
  }
  constexpr std::int64_t usual = 52'640;    // 40 us * 250 kHz / 190 kHz = 52,631.6 ns
  constexpr std::int64_t slow = 2'157'900;  // 1.64 ms * 250 kHz / 190 kHz = 2,157,894.7 ns
  CHECK(in_ns(pulses.front().rise) == 15'000'000);
  CHECK(waits == std::vector<std::int64_t>{4'100'000, 100'000, usual, usual, usual, slow, usual,
                                           usual, usual, usual, slow, usual, usual});
}

TEST_CASE("Polls and nibbles follow one another at exactly tc") {
  MasterRig rig(Build::Polled8);
  rig.drain();
  const std::vector<Pulse>& pulses = rig.pulses();
  REQUIRE(pulses.at(3).access == Access::ReadStatus);
  CHECK(in_ns(pulses.at(4).rise - pulses.at(3).rise) == 1000);

  MasterRig nibbles(Build::Polled4);
  nibbles.drain();
  // 1000 ns is 7.37 cycles. Pulses 0 to 7 wake the two controllers.
  const Picoseconds cycle = nibbles.pulses().at(9).rise - nibbles.pulses().at(8).rise;
  CHECK(nibbles.wiring().clock.cycles_in(cycle) == Approx(8));
}

TEST_CASE("A timed data read raises E as soon as the slowest execution has ended") {
  MasterRig rig(Build::Timed4, kSlowestOscillator);
  rig.send({Access::Instruction, GENERATE(as<std::uint8_t>{}, 0x80, 0x01)});
  rig.send({Access::ReadData});
  rig.finish();
  const Transfer& before = rig.transfers().end()[-2];
  CHECK(in_ns(rig.transfers().back().start - before.end) ==
        (before.data == 0x01 ? 2'158'000 : 53'000));
}

TEST_CASE("A status read goes out at once and shows the busy flag") {
  MasterRig rig(GENERATE(Build::Timed4, Build::Polled8, Build::Polled4));
  rig.send({Access::Instruction, 0xC5});
  rig.send({Access::ReadStatus});
  rig.idle(static_cast<int>(rig.wiring().clock.cycles_in(60us)));
  rig.send({Access::ReadStatus});
  rig.finish();
  CHECK(rig.responses() == std::vector<std::uint8_t>{0xC5, 0x45});
}

TEST_CASE("A write-only master discards a read") {
  MasterRig rig(Build::WriteOnly8);
  rig.send({Access::ReadData});
  rig.print("x");
  rig.finish();
  CHECK(rig.module().activity().reads == 0);
  CHECK(rig.responses().empty());
  CHECK(row_of(rig.module().screen(), 0) == "x");
}

TEST_CASE("Two enables write to either half or both, and read from one") {
  MasterRig rig(GENERATE(Build::Timed4, Build::Polled4));
  rig.print("u", 1);
  rig.print("l", 2);
  rig.print("-", 0);
  rig.print(" both", 3);
  rig.send({Access::Instruction, 0x80, 3});
  rig.send({Access::ReadData, 0, 2});
  rig.send({Access::ReadData, 0, 3});
  rig.finish();
  CHECK(row_of(rig.module().screen(), 0) == "u both");
  CHECK(row_of(rig.module().screen(), 2) == "l both");
  CHECK(rig.responses() == std::vector<std::uint8_t>{'l', 'u'});
  CHECK(fired(rig.module().findings()).empty());
}

TEST_CASE("Polling waits only for the controllers that a command selects") {
  MasterRig rig(Build::Polled4);
  rig.send({Access::Instruction, 0x01, 2});
  rig.drain();
  const Picoseconds cleared = rig.now();
  rig.print("a", 1);
  rig.drain();
  CHECK(rig.now() - cleared < 10us);
  rig.print("b", 3);
  rig.finish();
  CHECK(rig.transfers().back().start - cleared > 1640us);
  CHECK(fired(rig.module().findings()).empty());
}

TEST_CASE("A busy flag that never falls raises the error after the time-out") {
  MasterRig rig(GENERATE(Build::Polled8, Build::Polled4));
  rig.drain();
  rig.unplug_reads();
  rig.print("x", 3);
  const Picoseconds taken = rig.now();
  while (!rig.outputs().error && rig.now() < taken + 11ms) rig.idle(1);
  CHECK(rig.now() - taken >= 10ms);
  CHECK(rig.now() - taken < 10ms + 3us);  // the poll under way

  // The host is not left hanging, and the error stays until reset.
  rig.drain();
  rig.idle(1000);
  CHECK(row_of(rig.module().screen(), 0) == "x");
  CHECK(rig.outputs().error);
  rig.reset(1);
  CHECK_FALSE(rig.outputs().error);
}

TEST_CASE("A reset at any cycle of a transfer frees the bus, and start-up recovers") {
  const Access access = GENERATE(Access::Instruction, Access::WriteData, Access::ReadData);
  // At 1 MHz a byte is two pulses of three cycles. The high nibble 0 makes Home of what follows.
  const int cycles = GENERATE(range(0, 9));
  CAPTURE(access, cycles);
  MasterRig rig(Build::Timed4, kSlowestOscillator);
  rig.send({Access::Instruction, 0x80, 3});
  rig.drain();
  rig.idle(100);
  rig.send({access, 0x0F, 3});
  rig.idle(cycles);
  rig.reset(1);
  const Picoseconds reset = rig.now();
  CHECK(rig.outputs().pins == Pins{});
  CHECK_FALSE(rig.outputs().ready);

  rig.print("again", 3);
  rig.finish();
  CHECK(row_of(rig.module().screen(), 0) == "again");
  CHECK(row_of(rig.module().screen(), 2) == "again");
  CHECK_FALSE(rig.module().controllers()[0].state().cursor_on);
  CHECK(rig.last_error().value_or(reset) <= reset);
}

}  // namespace lcdsim::test
