#include "channel.h"

#include <utility>

#include "bus_checker.h"

namespace lcdsim {
namespace {

constexpr std::uint8_t kBusyFlag = 0x80;

Rule rule_of_misuse(Cause cause) {
  if (cause == Cause::ZeroInstruction) return Rule::NullInstruction;
  return cause == Cause::ReadWithoutAddress ? Rule::StaleRead : Rule::InvalidAddress;
}

}  // namespace

Channel::Channel(std::size_t index, const ModuleProfile& profile, const ModuleOptions& options,
                 Controller& real, Controller& intended, Journal& journal)
    : profile_(profile),
      recorded_(options.origin == Origin::Recorded),
      real_(real),
      intended_(intended),
      journal_(journal),
      bytes_(initial_assembler(options, index)),
      intended_bytes_(bytes_),
      timer_(profile, options, journal),
      start_up_(profile, options, journal) {}

std::uint8_t Channel::lines() const {
  return real_.state().eight_bit ? kAllLines : kHighNibble;
}

DataBus Channel::answer(Picoseconds time, Access access) {
  const std::optional<Pulse>& first_half = bytes_.first_half();
  if (!first_half || first_half->access != access) {
    const std::uint8_t address = timer_.lagging_address(time).value_or(real_.state().address);
    read_byte_ = access == Access::ReadData
                     ? real_.data_register()
                     : address | (time < timer_.busy_until() ? kBusyFlag : 0);
  }
  return DataBus::driven(first_half ? read_byte_ << 4 : read_byte_, lines());
}

void Channel::take(const Pulse& pulse) {
  // The host's start-up is judged as it meant it, whatever state stray pulses have left.
  if (const auto meant =
          pulse.stray ? std::nullopt : intended_bytes_.take(pulse, intended_.state().eight_bit)) {
    intended_.execute(meant->access, meant->data);
    start_up_.take(*meant, pulse);
  }
  if (bytes_.skips(pulse, real_.state().eight_bit)) {
    static_cast<void>(bytes_.take(pulse, false));
    return;
  }
  if (const auto& first_half = bytes_.first_half()) {
    check_halves(*first_half, pulse);
  } else if (pulse.access == Access::ReadStatus && answered(pulse)) {
    timer_.saw_flag(pulse.rise, (pulse.db.high & kBusyFlag) != 0);
  }
  if (pulse.access != Access::ReadStatus && !admission_) admission_ = timer_.admit(pulse);
  if (is_read(pulse.access) && !answered(pulse)) all_answered_ = false;

  unclosed_ = bytes_.take(pulse, real_.state().eight_bit);
  if (unclosed_) complete(*unclosed_, pulse);
}

void Channel::close(const Pulse& pulse) {
  journal_.complete(pulse);
  const std::optional<Transfer> transfer = std::exchange(unclosed_, std::nullopt);
  if (!transfer) {
    closed_half_ = pulse;
  } else if (transfer->four_bit) {
    journal_.complete(Transaction{*transfer, closed_half_.value(), pulse});
  } else {
    journal_.complete(Transaction{*transfer, pulse, std::nullopt});
  }
}

void Channel::finish() {
  start_up_.finish();
  if (const auto& half = bytes_.first_half()) {
    journal_.add(Finding(Rule::Coverage, Cause::HalfByteAtEnd, Severity::Note, half->fall));
  }
}

bool Channel::answered(const Pulse& pulse) const {
  return ((pulse.db.unknown | pulse.db.floating) & kHighNibble) == 0;
}

void Channel::check_halves(const Pulse& first, const Pulse& second) {
  if (first.stray) return;
  if (is_read(first.access) != is_read(second.access)) {
    journal_.add(Rule::Nibble, Cause::DirectionDiffers, Severity::Warning, second);
  } else if (first.access != second.access) {
    journal_.add(Rule::Nibble, Cause::RegisterSelectDiffers, Severity::Warning, second);
  } else {
    return;
  }
  all_answered_ = false;  // Half of it is no answer to this read.
}

void Channel::complete(Transfer& transfer, const Pulse& pulse) {
  const ControllerState& state = real_.state();
  const auto admission = std::exchange(admission_, std::nullopt);
  if (admission && transfer.access != Access::ReadStatus) {
    transfer.dropped = admission->dropped;
    transfer.waited = admission->waited;
    transfer.needed = admission->needed;
  }
  transfer.in_cgram = state.in_cgram;
  if (state.address_known) transfer.address = state.address;
  Activity& activity = journal_.activity;
  if (!transfer.stray) ++(is_read(transfer.access) ? activity.reads : activity.writes);
  if (transfer.four_bit && !transfer.stray && !profile_.lists_four_bit_bus) {
    journal_.add(Rule::BusWidth, Cause::FourBitNotListed, Severity::Warning, pulse);
  }
  const bool whole = std::exchange(all_answered_, true);
  if (transfer.dropped) {
    if (!transfer.stray) ++activity.dropped;
  } else {
    if (recorded_ && whole && is_read(transfer.access)) compare_read(transfer, pulse);
    const std::optional<Cause> misuse = real_.execute(transfer.access, transfer.data);
    if (misuse && !transfer.stray)
      journal_.add(rule_of_misuse(*misuse), *misuse, Severity::Warning, pulse);
    if (transfer.access != Access::ReadStatus && misuse != Cause::ZeroInstruction) {
      timer_.begin(transfer, !transfer.four_bit && !state.eight_bit);
    }
  }
  journal_.tell(&Observer::on_transfer, transfer, state);
}

void Channel::compare_read(const Transfer& transfer, const Pulse& pulse) {
  // Unconnected DB3..0 carry no answer.
  const std::uint8_t seen = transfer.four_bit ? kAllLines : ~(pulse.db.floating | pulse.db.unknown);
  const auto shows = [&](std::optional<std::uint8_t> value) {
    return value && ((*value ^ transfer.data) & seen) == 0;
  };
  const bool data = transfer.access == Access::ReadData;
  const bool comparable =
      data ? real_.data_register_known() : transfer.address && (transfer.data & kBusyFlag) == 0;
  const std::optional<std::uint8_t> expected = data ? real_.data_register() : transfer.address;
  if (!comparable || shows(expected)) return;
  if (!data && shows(timer_.possibly_lagging_address(transfer.start))) return;
  Finding occurrence(Rule::ReadMismatch, data ? Cause::DataDiffers : Cause::AddressDiffers,
                     data ? Severity::Error : Severity::Warning, pulse.fall);
  occurrence.pulse = pulse;
  occurrence.expected_data = expected;
  journal_.add(std::move(occurrence));
}

}  // namespace lcdsim
