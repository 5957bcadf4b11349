#include "sim/pins/bus_by_behaviour.h"

#include "sim/pins/pin_finder.h"
#include "sim/support/text.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using Strobes = std::vector<std::uint64_t>;

/// Nibbles with RS in bit 4: the sheets' initialisation for four bits, then "Hello".
Strobes four_bit_greeting() {
  Strobes strobes{3, 3, 3, 2};
  for (const int code : {0x28, 0x0C, 0x06, 0x01})
    strobes.insert(strobes.end(), {code / 16U, code % 16U});
  for (const char letter : std::string("Hello"))
    strobes.insert(strobes.end(), {16 + letter / 16U, 16 + letter % 16U});
  return strobes;
}

/// The flags for each bus found among single-bit ports, of which `enable` pulses on each strobe.
std::vector<std::string> buses_on(const std::string& names, int enable, const Strobes& strobes,
                                  const std::vector<PinChoice>& choices = {}) {
  std::vector<SignalInfo> signals;
  std::vector<SignalBit> channels;
  for (const std::string& name : split(names, ' ')) {
    channels.push_back({signals.size(), 0});
    signals.push_back({{}, name, 0, 0, signals.size()});
  }
  StrobeLog log;
  for (const std::uint64_t levels : strobes) {
    for (const std::uint64_t pulse : {0, 1, 0}) log.take(levels | pulse << enable);
  }
  std::vector<std::string> flags;
  for (const PinMap& map :
       buses_by_behaviour(signals, channels, log, chosen_pins(signals, choices)))
    flags.push_back(replace_all(pin_flags(signals, map), "--pin ", ""));
  return flags;
}

}  // namespace

TEST_CASE("an initialisation gives nameless pins away") {
  using Buses = std::vector<std::string>;
  Strobes strobes = four_bit_greeting();
  CHECK(buses_on("a b c f g h", 5, strobes) == Buses{"e=h rs=g db4=a db5=b db6=c db7=f"});
  CHECK(buses_on("a b c f g h rwf", 5, strobes) ==
        Buses{"e=h rs=g rw=rwf db4=a db5=b db6=c db7=f"});

  SECTION("with the data lines in any order") {
    for (std::uint64_t& levels : strobes)
      levels = (levels & ~5U) | (levels & 1) << 2 | (levels & 4) >> 2;
    CHECK(buses_on("a b c f g h", 5, strobes) == Buses{"e=h rs=g db4=c db5=b db6=a db7=f"});
  }
  SECTION("but not RS, until there is text, a name or the user's word") {
    strobes.resize(12);
    CHECK(buses_on("a b c f g h k", 5, strobes).size() == 2);
    CHECK(buses_on("a b c f rsf h k", 5, strobes).size() == 1);
    CHECK(buses_on("a b c f g h k", 5, strobes, {{PinRole::Rs, "k", {}}}).size() == 1);
  }
}

TEST_CASE("a counter is no LCD bus") {
  Strobes strobes;
  for (std::uint64_t count = GENERATE(0, 3, 0x2F); strobes.size() < 512; ++count)
    strobes.push_back(count % 512);
  CHECK(buses_on("a b c f g h j k l m", 9, strobes).empty());
}

}  // namespace lcdsim::test
