#pragma once
#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "lcdsim/byte_assembler.h"
#include "lcdsim/controller.h"
#include "lcdsim/profile.h"

namespace lcdsim {

enum class Origin : std::uint8_t {
  Live,      ///< The model answers reads.
  Recorded,  ///< Something else answered them, and its busy flag is believed.
};

/// The state of the bus where a recording starts after initialisation.
struct MidStream {
  bool four_bit = false;
  std::array<bool, kMaxControllers> low_nibble_next{};
};

/// No I2C backpack changes its pins sooner than this: a byte at 400 kHz takes 22.5 us.
inline constexpr Picoseconds kQuickestPortWrite = std::chrono::microseconds{20};

struct ModuleOptions {
  std::optional<Frequency> fosc;           ///< Default: that of the sheet's instruction table.
  std::optional<Picoseconds> powered_for;  ///< At `start`.
  Origin origin = Origin::Live;
  Picoseconds start{};          ///< Values at this time are not changes.
  Picoseconds sample_period{};  ///< Zero where times are exact.
  std::optional<MidStream> mid_stream;
  bool enable_only = false;  ///< Only E was recorded.
  bool second_enable_connected = true;
  std::uint8_t open_low_nibble = 0x0F;  ///< What unconnected DB3..0 read as.
  std::uint8_t cgram_fill = 0;
  /// The pins were worked out from a serial bus, so sampling cannot blur or reorder their edges.
  bool behind_adapter = false;
  /// The run starts with a design's reset, not at an analyser's trigger.
  bool starts_in_reset = true;
  /// The pins were, or may have been, probed on real wires, which can float and pick up noise.
  bool on_wires = false;
  /// Where the host was not driving the pins. A pulse that rises there is a stray.
  std::vector<TimeSpan> unattended;

  [[nodiscard]] bool is_unattended(Picoseconds time) const {
    return std::any_of(unattended.begin(), unattended.end(),
                       [time](const TimeSpan& span) { return span.holds(time); });
  }
};

/// The controllers as a run with these options finds them.
[[nodiscard]] Controllers initial_controllers(const ModuleProfile& profile,
                                              const ModuleOptions& options);
[[nodiscard]] ByteAssembler initial_assembler(const ModuleOptions& options, std::size_t controller);

}  // namespace lcdsim
