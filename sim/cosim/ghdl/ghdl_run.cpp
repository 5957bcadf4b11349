#include "sim/cosim/ghdl/ghdl_run.h"

#include <algorithm>
#include <utility>

#include "sim/cosim/ghdl/ghdl_process.h"

namespace lcdsim::vhdl {
namespace {

/// GHDL's 64 bits of femtoseconds last a little longer than this.
constexpr Picoseconds kLongestRun = std::chrono::minutes{150};

struct BoardFiles {
  const Ghdl& ghdl;
  std::vector<std::filesystem::path> paths;
  std::vector<BoardPort> ports;
};

class GhdlRun final : public RunningDesign {
 public:
  GhdlRun(const BoardFiles& board, const Wiring& wiring, const std::filesystem::path& dump)
      : ports_(board.ports),
        wiring_(wiring),
        process_(board.ghdl, board.paths, wiring.clocks, dump),
        exchange_(process_.exchange()) {
    for (const BoardPort& port : ports_) {
      if (port.port.direction != Direction::InOut) continue;
      std::fill_n(exchange_.given.begin() + port.slot, port.port.width(), Level::High);
    }
    wake_on(wiring.pins.lines);
    if (wiring.pins.split) wake_on(wiring.pins.split->enable);
  }

  void show_output() override { process_.show_output(); }

  /// An inout that is let go has a pull-up.
  void poke(SignalBit bit, Level level) override { give(bit, level != Level::Low); }

  void set_bus(std::uint8_t lines) override {
    bus_ = lines;
    give_bus();
  }

  Picoseconds advance(Picoseconds until, std::optional<SignalBit> watched) override {
    if (until > kLongestRun) throw Error("GHDL cannot simulate more than 150 minutes");
    if (!std::exchange(started_, true)) process_.await_start();
    const auto sights = [&] { return std::pair(pins(), watched && peek(*watched)); };
    const auto before = sights();
    const bool woke = watched && std::exchange(exchange_.wakes[slot(*watched)], true);
    if (poked_) run(1);
    while (now_ < until && sights() == before) {
      run(std::max<std::int64_t>(until.count() * kStepsInInstant - exchange_.femtoseconds, 1));
      now_ = std::min(until, Picoseconds{exchange_.femtoseconds / kStepsInInstant});
    }
    if (watched) exchange_.wakes[slot(*watched)] = woke;
    return now_;
  }

  bool peek(SignalBit bit) override {
    const Direction direction = ports_[bit.signal].port.direction;
    const bool outside = direction == Direction::In ||
                         (direction == Direction::InOut && driven(bit) == Level::Floating);
    return (outside ? exchange_.given[slot(bit)] : driven(bit)) == Level::High;
  }

  Pins pins() override {
    Pins result;
    for (std::size_t line = 0; line < kPinLines; ++line) {
      if (const auto& bit = wiring_.pins.lines[line])
        set_level(result, role_at(line), driven(*bit));
    }
    const std::optional<SplitBus>& split = wiring_.pins.split;
    for (int line = 0; split && line < 8; ++line) {
      const std::optional<SignalBit>& enable = split->enable.at(line);
      if (!enable || driven(*enable) == to_level(split->drives_when_high)) continue;
      const bool off = driven(*enable) == to_level(!split->drives_when_high);
      result.db.set_line(line, off ? Level::Floating : Level::Unknown);
    }
    return result;
  }

  std::vector<ClockWave> clocks() override {
    std::vector<ClockWave> waves;
    waves.reserve(wiring_.clocks.size());
    for (const ClockInput& clock : wiring_.clocks) waves.emplace_back(clock.frequency);
    return waves;
  }

 private:
  [[nodiscard]] std::size_t slot(SignalBit bit) const {
    return ports_[bit.signal].slot + bit.offset;
  }
  [[nodiscard]] Level driven(SignalBit bit) const { return exchange_.driven[slot(bit)]; }

  template <typename Lines>
  void wake_on(const Lines& lines) {
    for (const std::optional<SignalBit>& line : lines) {
      if (line) exchange_.wakes[slot(*line)] = true;
    }
  }

  void give(SignalBit bit, bool high) {
    poked_ |= std::exchange(exchange_.given[slot(bit)], to_level(high)) != to_level(high);
  }

  /// The board itself lets an inout read back its own drive; for a split bus that is done here.
  void give_bus() {
    const std::optional<SplitBus>& split = wiring_.pins.split;
    const DataBus own = pins().db;
    for (int line = 0; line < 8; ++line) {
      const bool answer = (bus_ >> line & 1) != 0;
      const std::optional<SignalBit>& pin = wiring_.pins[data_line(line)];
      if (pin && ports_[pin->signal].port.direction == Direction::InOut) give(*pin, answer);
      if (!split) continue;
      if (const std::optional<SignalBit>& input = split->input.at(line)) {
        give(*input, own.line(line) == Level::Floating ? answer : own.line(line) == Level::High);
      }
    }
  }

  void run(std::int64_t femtoseconds) {
    poked_ = false;
    process_.run(femtoseconds);
    give_bus();
  }

  const std::vector<BoardPort>& ports_;
  const Wiring& wiring_;
  GhdlProcess process_;
  Exchange& exchange_;
  Picoseconds now_{};
  std::uint8_t bus_ = 0xFF;
  bool poked_ = true;
  bool started_ = false;
};

class GhdlModel final : public CompiledDesign {
 public:
  GhdlModel(const Ghdl& ghdl, const Board& board, const std::string& text)
      : files_{ghdl, {ghdl.write(link_file("lcdsim_link.vhd") + text)}, board.wired_ports()},
        fingerprint_(CacheKey(ghdl.key()).add(text).text()) {}

  [[nodiscard]] std::unique_ptr<RunningDesign> start(
      const Wiring& wiring, const std::filesystem::path& dump) const override {
    return std::make_unique<GhdlRun>(files_, wiring, dump);
  }
  [[nodiscard]] bool runs_in_process() const override { return false; }
  [[nodiscard]] std::string fingerprint() const override { return fingerprint_; }

 private:
  BoardFiles files_;
  std::string fingerprint_;
};

}  // namespace

std::unique_ptr<CompiledDesign> ghdl_model(const Ghdl& ghdl, const Board& board,
                                           const Wiring& wiring) {
  return std::make_unique<GhdlModel>(ghdl, board, board.board_text(wiring));
}

}  // namespace lcdsim::vhdl
