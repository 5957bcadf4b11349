#include <algorithm>
#include <utility>

#include "sim/judge/adapters/backpack.h"
#include "sim/judge/adapters/i2c_devices.h"
#include "sim/judge/adapters/port_link.h"

namespace lcdsim {
namespace {

/// An MCP23008 takes up to three accesses for a word, and seven if it is read first.
constexpr std::size_t kAccessesHeld = 4 * kWordsWeighed;
/// Fewer are a spare clock or two before a STOP, which do no harm.
constexpr int kBitsOfLostByte = 5;
/// On a bus of 100 kHz.
constexpr Picoseconds kUsualHalfCycle = std::chrono::microseconds{5};

class I2cBackpack : public Backpack {
 public:
  I2cBackpack(const AdapterSetup& setup, const AdapterLoad& load)
      : setup_(setup), load_(load), meter_(setup) {}

  void take(Picoseconds time, const SerialLines& lines) override {
    const bool sda = lines.data != Level::Low;
    const bool scl = lines.clock != Level::Low;
    if (std::exchange(last_scl_, scl).value_or(scl) != scl) clock_edges_.add(time);
    sda_was_high_ |= sda;
    scl_was_high_ |= scl;
    const Event event = follow(time, sda, scl);
    if (event == Event::ClockFell && setup_.live()) {
      pulls_ = pulls_next_bit(time);
      follow(time, sda, scl);
    }
    const bool sampled = event == Event::Bit || event == Event::Byte;
    if (sampled && pulls_ && lines.data == Level::High)
      devices_[decoder_.address()].fought.add(time);
  }

  void settle() override {
    if (display_) return;
    if (const std::optional<I2cAddress> address = find_display(setup_, devices_)) connect(*address);
  }

  void forget_faults() override {
    for (auto& [address, device] : devices_) {
      device.refused = device.refused_reads = device.lost = device.cut = {};
      device.timing = {};
    }
  }

  [[nodiscard]] bool started() const override { return display_ && display_->link.started(); }
  [[nodiscard]] bool pulls_data_low() const override { return pulls_; }

  [[nodiscard]] AdapterReport report(double volts) const override {
    AdapterReport report;
    for (const auto& [address, device] : devices_) {
      if (device.answered) report.answering.push_back(address);
    }
    if (display_) {
      report_display(*display_, volts, report);
    } else if (auto finding =
                   devices_.empty() ? explain_silence() : explain_refusal(setup_, devices_)) {
      report.findings.push_back(std::move(*finding));
    }
    if (may_be_misread()) doubt_decoding(report.findings);
    report.found = display_ || !report.findings.empty() || setup_.insists();
    if (setup_.decoded) {
      report.notes.push_back({Setup::SerialTimingUnseen});
      report.unchecked.push_back(Rule::I2c);
    }
    return report;
  }

 private:
  using Event = I2cDecoder::Event;
  using Kind = I2cAccess::Kind;

  struct Display {
    I2cAddress address;
    ExpanderGuess guess;
    Expander expander;
    PortLink link;
  };

  Event follow(Picoseconds time, bool master_sda, bool scl) {
    const bool sda = master_sda && !pulls_;
    const Event event = decoder_.take(sda, scl);
    if (event == Event::Start) intervals_.clear();  // They led to no address.
    meter_.take(time, sda, event, intervals_);
    if (event == Event::Byte) take_byte(time);
    if (event == Event::Start) end_transfer(time);
    // Until the address is known, the intervals wait for it.
    if (device_ != nullptr || event == Event::Stop || event == Event::Byte) judge_intervals();
    if (event == Event::Stop) end_transfer(time);
    return event;
  }

  void judge_intervals() {
    if (device_ != nullptr && !device_->opening.empty()) {
      for (const SerialInterval& interval : intervals_) device_->timing.take(interval);
    }
    intervals_.clear();
  }

  void end_transfer(Picoseconds time) {
    const bool lost = decoder_.bits_cut() >= kBitsOfLostByte && !decoder_.reading();
    if (device_ != nullptr && lost) device_->cut.add(time);
    if (decoder_.ended_ragged()) ragged_.add(time);
    device_ = nullptr;
  }

  void take_byte(Picoseconds time) {
    const bool acknowledged = setup_.live() ? pulls_ : decoder_.acknowledged();
    if (decoder_.is_address()) {
      I2cDevice& device = devices_[decoder_.address()];
      if (!acknowledged) (device.answered ? device.lost : device.refused).add(time);
      if (!acknowledged && decoder_.reading()) device.refused_reads.add(time);
      device.answered |= acknowledged;
      device_ = acknowledged ? &device : nullptr;
      if (acknowledged && !decoder_.reading()) take_access({time, Kind::AddressToWrite});
    } else if (device_ != nullptr && decoder_.reading()) {
      take_access({time, Kind::Read, decoder_.value()});
    } else if (device_ != nullptr && acknowledged) {
      ++device_->writes;
      take_access({time, Kind::Write, decoder_.value()});
    } else if (device_ != nullptr) {
      device_->lost.add(time);
    }
    answers_ = device_ != nullptr && decoder_.reading() && decoder_.acknowledged();
  }

  void take_access(const I2cAccess& access) {
    const I2cAddress address = decoder_.address();
    if (display_ && display_->address == address) return pass_on(*display_, access);
    std::vector<I2cAccess>& opening = device_->opening;
    if (!setup_.choice.could_be_at(address) || opening.size() == kAccessesHeld) return;
    opening.push_back(access);
    if (display_) return;
    const bool full = opening.size() == kAccessesHeld;
    const bool eager =
        setup_.live() && access.kind == Kind::Write && worth_inferring(device_->writes);
    if (setup_.choice.address && setup_.choice.map && access.kind == Kind::Write) {
      connect(address);
    } else if (full || eager) {
      const std::optional<InferredMap> inferred = ExpanderGuess(setup_, address, *device_).inferred;
      if (!inferred) return;
      // With the map given, only the address is in question.
      if (full || inferred->certain || (setup_.choice.map && inferred->initialises))
        connect(address);
    }
  }

  void connect(I2cAddress address) {
    const I2cDevice& device = devices_[address];
    const ExpanderGuess guess(setup_, address, device);
    Display& display = display_.emplace(
        Display{address, guess, guess.before, PortLink(setup_, load_, guess.chip, guess.words)});
    for (const I2cAccess& access : device.opening) pass_on(display, access);
  }

  void pass_on(Display& display, const I2cAccess& access) const {
    if (access.kind == Kind::Read && !setup_.live()) {
      const std::optional<std::uint8_t> levels = display.expander.pins_shown_by(access.value);
      if (levels) display.link.saw(access.time, *levels);
    }
    if (const auto port = display.expander.take(access)) display.link.write(access.time, *port);
  }

  /// What a live expander does with SDA once SCL has fallen.
  bool pulls_next_bit(Picoseconds time) {
    const int bits = decoder_.bits();
    if (bits == 8 && decoder_.is_address()) {
      return display_ ? decoder_.address() == display_->address
                      : setup_.choice.could_be_at(decoder_.address());
    }
    if (device_ == nullptr) return false;
    if (bits == 8) return !decoder_.reading();
    if (!answers_) return false;
    if (bits == 9) answer_ = read_port(time);
    return (answer_ >> (7 - bits % 9) & 1) == 0;
  }

  std::uint8_t read_port(Picoseconds time) {
    if (!display_) {
      const ExpanderGuess guess(setup_, decoder_.address(), *device_);
      const PortState port = guess.after.port();
      // A busy flag cannot wait for text to confirm the map.
      if (!guess.inferred) return guess.after.answer(port.value | ~port.driven);
      connect(decoder_.address());
    }
    return display_ ? display_->expander.answer(display_->link.read(time)) : 0xFF;
  }

  [[nodiscard]] std::optional<Finding> explain_silence() const {
    if (!sda_was_high_ || !scl_was_high_) {
      return Occurrences{1, setup_.start}.finding(Cause::SerialLineStuckLow,
                                                  {scl_was_high_ ? "SDA" : "SCL"});
    }
    constexpr std::uint64_t kEdgesOfByte = 18;
    if (clock_edges_.count < kEdgesOfByte) return std::nullopt;
    return Occurrences{1, clock_edges_.first}.finding(Cause::NoTransfer);
  }

  void report_display(const Display& display, double volts, AdapterReport& report) const {
    const I2cDevice& device = devices_.at(display.address);
    const std::vector<std::string> who{title_of(display.guess.chip), hex_text(display.address)};
    report.notes = {{Setup::Adapter, {who[0]}}, {Setup::AdapterAddress, {who[1]}}};
    display.link.report(report);
    name_other_chip(display, device, report.findings);
    if (display.guess.set_up_earlier) report_unseen_set_up(display.guess, device, report);
    device.timing.report(display.guess.chip, volts, report);

    const auto add = [&](const Occurrences& seen, Rule rule, Cause cause, Severity severity) {
      if (seen.count == 0) return;
      Finding& finding = report.findings.emplace_back(seen.finding(cause, who));
      finding.rule = rule;
      finding.severity = severity;
    };
    add(device.refused, Rule::I2c, Cause::TransfersBeforeAnswer, Severity::Warning);
    add(device.lost, Rule::I2c, Cause::BytesUnanswered, Severity::Error);
    add(device.cut, Rule::I2c, Cause::ByteCutShort, Severity::Error);
    add(device.fought, Rule::Contention, Cause::DataLineDrivenHigh, Severity::Warning);
    for (const auto& [address, other] : devices_) {
      if (address == display.address || other.opening.empty()) continue;
      const ExpanderGuess guess(setup_, address, other);
      if (!guess.inferred || guess.inferred->score <= 0) continue;
      report.findings.emplace_back(
          Rule::Coverage, Cause::OtherBackpackIgnored, Severity::Warning,
          other.opening.front().time,
          std::vector{hex_text(address), adapter_text({guess.chip, address, {}})});
    }
  }

  /// If the driver is written for an expander of the other kind, that replaces what its map showed.
  void name_other_chip(const Display& display, const I2cDevice& device,
                       std::vector<Finding>& findings) const {
    AdapterSetup open = setup_;
    open.choice = {};
    const ExpanderGuess driver(open, display.address, device);
    const bool same_kind =
        (driver.chip == Chip::Mcp23008) == (display.guess.chip == Chip::Mcp23008);
    if (same_kind || !driver.inferred || !driver.inferred->certain) return;
    const std::string meant = adapter_text({driver.chip, {}, driver.inferred->map});
    findings = {{Rule::Wiring,
                 Cause::OtherPinMap,
                 Severity::Error,
                 device.opening.front().time,
                 {meant, adapter_text(setup_.choice), meant}}};
  }

  /// Drivers set the pins' direction just before they initialise the module.
  static void report_unseen_set_up(const ExpanderGuess& guess, const I2cDevice& device,
                                   AdapterReport& report) {
    report.notes.push_back({Setup::ExpanderSetUpEarlier});
    if (!guess.inferred || !guess.inferred->initialises) return;
    const Occurrences once{1, device.opening.front().time};
    report.findings.emplace_back(once.finding(Cause::ExpanderPinsAreInputs)).undecided = true;
  }

  [[nodiscard]] bool may_be_misread() const {
    const bool coarse = meter_.misses_pulses() || setup_.sample_period > kUsualHalfCycle;
    // Sampled near its own rate, a clock passes for a slow one.
    const bool aliased =
        setup_.sample_period > kUsualHalfCycle && !display_ && clock_edges_.count > 0;
    return aliased || (coarse && ragged_.count > 0);
  }

  /// Bytes that seem lost may have been lost only by the analyser.
  void doubt_decoding(std::vector<Finding>& findings) const {
    const auto of_bytes = [](const Finding& finding) {
      return finding.rule != Rule::I2c || !finding.measured;
    };
    findings.erase(std::remove_if(findings.begin(), findings.end(), of_bytes), findings.end());
    findings
        .emplace_back(Rule::Recording, Cause::SerialBusTooFast, Severity::Error,
                      std::max(ragged_.first, clock_edges_.first), std::vector<std::string>{"SCL"})
        .undecided = true;
  }

  const AdapterSetup& setup_;
  const AdapterLoad& load_;
  I2cDecoder decoder_;
  I2cMeter meter_;
  std::vector<SerialInterval> intervals_;
  I2cDevices devices_;
  I2cDevice* device_ = nullptr;  ///< The one that acknowledged the transfer under way.
  std::optional<Display> display_;

  bool pulls_ = false;
  bool answers_ = false;  ///< The master wants another byte.
  std::uint8_t answer_ = 0xFF;

  std::optional<bool> last_scl_;
  Occurrences clock_edges_;
  Occurrences ragged_;  ///< Transfers with too few or too many clocks.
  bool sda_was_high_ = false;
  bool scl_was_high_ = false;
};

}  // namespace

std::unique_ptr<Backpack> make_i2c_backpack(const AdapterSetup& setup, const AdapterLoad& load) {
  return std::make_unique<I2cBackpack>(setup, load);
}

}  // namespace lcdsim
