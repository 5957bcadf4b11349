#include "sim/judge/adapters/expander.h"

#include <utility>

namespace lcdsim {
namespace {

// A PCF8574 is treated as the output latch and the port alone.
constexpr std::uint8_t kIodir = 0;
constexpr std::uint8_t kIpol = 1;
constexpr std::uint8_t kIocon = 5;
constexpr std::uint8_t kIntf = 7;
constexpr std::uint8_t kIntcap = 8;
constexpr std::uint8_t kGpio = 9;
constexpr std::uint8_t kOlat = 10;
constexpr std::uint8_t kSeqop = 0x20;  ///< In IOCON: the pointer does not advance.

}  // namespace

Expander::Expander(Chip chip) : has_registers_(chip == Chip::Mcp23008) {
  registers_[has_registers_ ? kIodir : kOlat] = 0xFF;
  if (!has_registers_) pointer_ = kGpio;
}

void Expander::assume_set_up() {
  registers_[kIodir] = 0;
  registers_[kIocon] = kSeqop;
}

std::optional<PortState> Expander::take(const I2cAccess& access) {
  using Kind = I2cAccess::Kind;
  const bool is_pointer =
      std::exchange(pointer_comes_, has_registers_ && access.kind == Kind::AddressToWrite);
  if (access.kind == Kind::AddressToWrite) return std::nullopt;
  if (is_pointer && access.kind == Kind::Write) {
    pointer_ = access.value;
    return std::nullopt;
  }
  const std::uint8_t target = pointer_ == kGpio ? kOlat : pointer_;
  const bool writes =
      access.kind == Kind::Write && target < kRegisters && target != kIntf && target != kIntcap;
  if (writes) registers_[target] = access.value;
  direction_was_written_ |= writes && target == kIodir;
  if (has_registers_ && (registers_[kIocon] & kSeqop) == 0) {
    pointer_ = pointer_ == kOlat ? 0 : pointer_ + 1;
  }
  return writes && (target == kOlat || target == kIodir) ? std::optional(port()) : std::nullopt;
}

std::uint8_t Expander::answer(std::uint8_t pins) const {
  return pins_shown_by(pins).value_or(pointer_ < kRegisters ? registers_[pointer_] : 0);
}

std::optional<std::uint8_t> Expander::pins_shown_by(std::uint8_t answer) const {
  if (pointer_ != kGpio) return std::nullopt;
  return answer ^ (registers_[kIpol] & registers_[kIodir]);
}

PortState Expander::port() const {
  return {registers_[kOlat], static_cast<std::uint8_t>(~registers_[kIodir])};
}

Chip guess_chip(I2cAddress address, const std::vector<I2cAccess>& accesses) {
  using Kind = I2cAccess::Kind;
  if (address >= 0x38) return Chip::Pcf8574a;
  std::size_t transfers = 0;
  std::size_t with_register = 0;
  for (std::size_t i = 1; i < accesses.size(); ++i) {
    if (accesses[i - 1].kind != Kind::AddressToWrite || accesses[i].kind != Kind::Write) continue;
    const bool goes_on = i + 1 == accesses.size() || accesses[i + 1].kind != Kind::AddressToWrite;
    ++transfers;
    with_register += accesses[i].value <= kOlat && goes_on ? 1 : 0;
  }
  return transfers > 0 && with_register * 5 >= transfers * 4 ? Chip::Mcp23008 : Chip::Pcf8574;
}

}  // namespace lcdsim
