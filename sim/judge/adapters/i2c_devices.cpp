#include "sim/judge/adapters/i2c_devices.h"

#include <algorithm>
#include <tuple>

namespace lcdsim {
namespace {

bool is_expanders(int address) {
  return AdapterChoice{}.could_be_at(address);
}

/// The address that was meant, if a driver shifted it once too often or not at all.
std::optional<I2cAddress> unshifted(I2cAddress address, const I2cDevice& device) {
  if (address % 2 == 0 && is_expanders(address / 2)) return address / 2;
  const int first_byte =
      2 * address + (2 * device.refused_reads.count > device.refused.count ? 1 : 0);
  return is_expanders(first_byte) ? std::optional<I2cAddress>(first_byte) : std::nullopt;
}

/// Whether `device` was called no more often than many others, as by a scan of the bus.
bool only_scanned(const I2cDevice& device, const I2cDevices& devices) {
  constexpr int kAddressesOfScan = 8;
  return std::count_if(devices.begin(), devices.end(), [&](const auto& other) {
           return other.second.refused.count >= device.refused.count;
         }) >= kAddressesOfScan;
}

std::optional<Finding> explain_scan(const I2cDevices& devices) {
  Occurrences refused;
  for (const auto& [address, device] : devices) {
    if (!is_expanders(address)) continue;
    if (device.answered) return std::nullopt;
    if (refused.count == 0) refused = device.refused;
  }
  if (refused.count == 0) return std::nullopt;
  return refused.finding(Cause::AddressUnanswered, {"0x20-0x27 or 0x38-0x3F in a scan"});
}

template <typename Rank>
I2cDevices::const_iterator highest(const I2cDevices& devices, Rank rank) {
  return std::max_element(devices.begin(), devices.end(), [&](const auto& a, const auto& b) {
    return rank(a.first, a.second) < rank(b.first, b.second);
  });
}

}  // namespace

ExpanderGuess::ExpanderGuess(const AdapterSetup& setup, I2cAddress address, const I2cDevice& device)
    : chip(setup.choice.chip.value_or(guess_chip(address, device.opening))),
      before(chip),
      after(chip) {
  if (chip == Chip::Pcf8574 && address >= 0x38) chip = Chip::Pcf8574a;
  const auto play = [&] {
    after = before;
    words.clear();
    for (const I2cAccess& access : device.opening) {
      if (const auto port = after.take(access)) words.push_back(port->value);
    }
  };
  if (chip == Chip::Mcp23008 && !setup.live() && !setup.from_power_on) {
    before.assume_set_up();
    play();
    set_up_earlier = !after.direction_was_written();
    if (!set_up_earlier) before = Expander(chip);
  }
  play();
  inferred = infer_map(words, chip, setup.choice.map);
}

std::optional<I2cAddress> find_display(const AdapterSetup& setup, const I2cDevices& devices) {
  std::optional<I2cAddress> best;
  int best_score = 0;
  for (const auto& [address, device] : devices) {
    if (device.opening.empty()) continue;
    const std::optional<InferredMap> inferred = ExpanderGuess(setup, address, device).inferred;
    if (!inferred || (best && inferred->score <= best_score)) continue;
    best = address;
    best_score = inferred->score;
  }
  if (best || !setup.insists() || devices.empty()) return best;
  // Odd traffic is then the backpack's, unless the driver seems to be calling one elsewhere.
  const auto& [address, busiest] = *highest(devices, [](I2cAddress, const I2cDevice& device) {
    return device.opening.empty() ? 0 : device.writes;
  });
  const auto refusal = explain_refusal(setup, devices);
  const bool called_elsewhere = refusal && refusal->cause != Cause::AddressOfNoExpander;
  if (busiest.opening.empty() || busiest.writes == 0 || called_elsewhere) return std::nullopt;
  return address;
}

std::optional<Finding> explain_refusal(const AdapterSetup& setup, const I2cDevices& devices) {
  if (devices.empty()) return std::nullopt;
  const AdapterChoice& choice = setup.choice;
  // A scan tries every address once or twice, and the driver's own more often.
  const auto& [address, device] = *highest(devices, [&](I2cAddress own, const I2cDevice& tried) {
    const std::uint64_t calls = tried.answered ? 0 : tried.refused.count;
    const bool likely = is_expanders(own) || unshifted(own, tried);
    return std::tuple(calls > 0 && likely, calls, own == choice.address.value_or(0x27));
  });
  if (device.answered || device.refused.count == 0) {
    const auto& [used, other] = *highest(devices, [](I2cAddress own, const I2cDevice& tried) {
      return is_expanders(own) ? tried.writes : 0;
    });
    if (!choice.address || used == choice.address || !is_expanders(used) || other.writes == 0) {
      return std::nullopt;
    }
    return Occurrences{1, setup.start}.finding(Cause::AddressNotTheBoards,
                                               {hex_text(used), hex_text(*choice.address)});
  }

  if (only_scanned(device, devices)) return explain_scan(devices);
  const std::string called = hex_text(address);
  if (const std::optional<I2cAddress> meant = unshifted(address, device)) {
    return device.refused.finding(Cause::AddressShifted,
                                  {called, hex_text(*meant), hex_text(2 * *meant)});
  }
  if (!choice.could_be_at(address) && (choice.address || is_expanders(address))) {
    const std::string range = choice.chip == Chip::Pcf8574a ? "0x38-0x3F" : "0x20-0x27";
    return device.refused.finding(Cause::AddressNotTheBoards,
                                  {called, choice.address ? hex_text(*choice.address) : range});
  }
  bool any_answered = false;
  for (const auto& [other, neighbour] : devices) {
    any_answered |= neighbour.answered;
    // One that is sent data has a driver of its own.
    if (neighbour.answered && neighbour.writes == 0 && is_expanders(other)) {
      return device.refused.finding(Cause::BackpackElsewhere, {called, hex_text(other)});
    }
  }
  if (is_expanders(address)) return device.refused.finding(Cause::AddressUnanswered, {called});
  if (any_answered && !setup.insists()) return std::nullopt;
  return device.refused.finding(Cause::AddressOfNoExpander, {called});
}

}  // namespace lcdsim
