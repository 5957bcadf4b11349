// The wires between a master and a JHD659, which answers 360 ns after the rise of E.
#include "tests/harness/catch.h"
#include "tests/harness/judged.h"

namespace lcdsim::test {

TEST_CASE("A delay may be 1 ms at most, on a wire of the board") {
  Board board;
  board.set_delay(PinRole::Rs, 1ms, {});
  CHECK(board.return_delay() == 0ns);
  board.set_delay(PinRole::Db0, 3ns, {});
  board.set_delay(PinRole::Db5, 2ns, {});
  CHECK(board.return_delay() == 3ns);
  board.set_delay(PinRole::Db, 7ns, {});
  CHECK(
      (board.delays[index_of(PinRole::Db0)] == 7ns && board.delays[index_of(PinRole::Db7)] == 7ns));
  CHECK((board.delays[index_of(PinRole::Rs)] == 1ms && board.delays[index_of(PinRole::Rw)] == 0ns));
  CHECK_THROWS_AS(board.set_delay(PinRole::E, 1ms + 1ns, {}), Error);
  CHECK_THROWS_AS(board.set_delay(PinRole::DbOe, 1ns, {}), Error);
}

TEST_CASE("A delayed line keeps its starting value, and the last of its values at one instant") {
  Board board;
  board.set_delay(PinRole::Rs, 50ns, {});
  DelayLines lines(board, 10ns);
  Pins pins;
  lines.push(10ns, pins);
  pins.rs = Level::High;
  lines.push(10ns, pins);
  CHECK(lines.pop(10ns) == std::pair(Picoseconds{10ns}, pins));
  lines.push(15ns, pins);
  CHECK_FALSE(lines.next_arrival());

  pins.rs = Level::Low;
  lines.push(20ns, pins);
  pins.rs = Level::Floating;
  lines.push(20ns, pins);
  CHECK_FALSE(lines.pop(69ns));
  CHECK(lines.pop(70ns) == std::pair(Picoseconds{70ns}, pins));
}

TEST_CASE("Read data is late by the delay of E on the way out, and of DB on the way back") {
  BenchSettings settings = settings_for();
  settings.board.set_delay(PinRole::E, 30ns, {});
  settings.board.set_delay(PinRole::Db, 20ns, {});
  Bench bench(settings);
  Pins pins{{Level::Low, Level::Low}, Level::Low, Level::High};
  bench.apply(0ms, pins);
  CHECK_FALSE(bench.next_drive_change(1ms));
  pins.e[0] = Level::High;
  bench.apply(20ms, pins);
  CHECK(bench.now() == 20ms);
  CHECK(bench.next_drive_change(20ms) == 20ms + 30ns);
  SECTION("as the bench foretells") {
    CHECK(bench.next_drive_change(20ms + 31ns) == 20ms + 410ns);
    pins.e[0] = Level::Low;
    bench.apply(20ms + 370ns, pins);
    CHECK(bench.next_drive_change(20ms + 370ns) == 20ms + 400ns);
  }
  SECTION("even while the fall is on its way") {
    pins.e[0] = Level::Low;
    bench.apply(20ms + 400ns, pins);
    CHECK(bench.next_drive_change(20ms + 400ns) == 20ms + 410ns);
  }
  SECTION("and as it drives") {
    CHECK(bench.drive(20ms + 409ns) == DataBus::released());
    CHECK(bench.drive(20ms + 410ns) == DataBus::driven(0x00));
  }
  CHECK(bench.finish().margins[index_of(Rule::ReadDelay)].limit == 360ns);
}

TEST_CASE("A change that is still on the wire at the end belongs to the run") {
  BenchSettings settings = settings_for();
  settings.board.set_delay(PinRole::E, 100ns, {});
  BusScript bus;
  bus.initialise().hold = 0ns;
  const RunResult run = judged(bus.pulse(Access::WriteData, DataBus::driven('a')), settings);
  CHECK(row_of(run.screen, 0) == "a");
  CHECK(run.duration == bus.now() + 100ns);
}

TEST_CASE("A slow fall of E on the board is an error") {
  BenchSettings settings = settings_for();
  settings.board.enable_fall = 26ns;
  CHECK(fired(judged(BusScript().initialise().text("a"), settings).findings) ==
        std::set<std::string>{"tf"});
}

TEST_CASE("A 5 V answer overdrives only an input that is more than 0.5 V lower, and is read") {
  const auto warns = [](double volts, bool reads) {
    BenchSettings settings = settings_for();
    settings.board.io_volts = volts;
    BusScript bus;
    bus.initialise().text("a");
    if (reads) bus.read(Access::ReadStatus);
    return fired(judged(bus, settings).findings).count("levels") > 0;
  };
  CHECK_FALSE(warns(4.5, true));
  CHECK(warns(4.49, true));
  CHECK_FALSE(warns(3.3, false));
}

TEST_CASE("A margin tightens each limit, and the report keeps the sheet's") {
  const auto run_with = [](Picoseconds margin, Picoseconds edges) {
    BenchSettings settings = settings_for();
    settings.margin = margin;
    settings.board.enable_rise = settings.board.enable_fall = edges;
    BusScript bus(4);
    bus.setup = 150ns;
    bus.width = 455ns;
    return judged(bus.initialise().text("a"), settings);
  };
  CHECK(run_with(5ns, 20ns).verdict == Verdict::Pass);
  const RunResult run = run_with(6ns, 20ns);
  CHECK(fired(run.findings) == std::set<std::string>{"tc", "tPW", "tr", "tf"});
  CHECK(run.margins[index_of(Rule::EnableCycle)].limit == 1000ns);
}

}  // namespace lcdsim::test
