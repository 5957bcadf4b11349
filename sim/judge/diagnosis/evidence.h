#pragma once
#include <array>
#include <optional>
#include <vector>

#include "lcdsim/observer.h"
#include "sim/judge/diagnosis/pulse_shapes.h"

namespace lcdsim {

/// A change of E, RS or R/W.
struct ControlEdge {
  Picoseconds time;
  Pins before;
  Pins after;
  bool stray = false;  ///< It ends a pulse that the host did not mean.
};

/// A pulse during which DB carried one value after another.
struct CrowdedPulse {
  Picoseconds rise;
  std::uint64_t changes;
  Picoseconds last_character;    ///< The last change with RS high, or else the rise.
  bool mixes_registers = false;  ///< DB changed both with RS low and with RS high.
};

/// What happened to one controller's text, over the whole run.
struct TextEvents {
  std::uint64_t characters = 0;  ///< Written to DDRAM.
  std::uint64_t visible_characters = 0;
  bool was_on = false;
  bool shifted = false;
  bool read_back = false;
  std::optional<Picoseconds> switched_off;
  std::optional<Picoseconds> cleared;  ///< Unset again by a visible character.
  std::optional<Picoseconds> second_line_in_one_line_mode;
};

/// Keeps what diagnosis needs, in bounded memory: the start of the traffic, and a few later facts.
class Evidence : public Observer {
 public:
  static constexpr std::size_t kMostEdges = 1 << 17;
  static constexpr std::size_t kMostWrites = 1 << 14;

  /// Only with `on_wires` are the shapes of pulses kept.
  explicit Evidence(bool on_wires) : on_wires_(on_wires) {}

  void on_pins(Picoseconds time, const Pins& pins) override;
  void on_pulse(const Pulse& pulse) override;
  void on_transfer(const Transfer& transfer, const ControllerState& state) override;

  [[nodiscard]] const std::vector<ControlEdge>& edges() const { return edges_; }
  [[nodiscard]] const std::vector<PulseShape>& shapes() const { return shapes_.all(); }
  [[nodiscard]] bool has_unlatched_value() const { return shapes_.has_unlatched_value(); }
  /// The writes that the controller took.
  [[nodiscard]] const std::vector<Transfer>& writes() const { return writes_; }
  [[nodiscard]] const std::optional<CrowdedPulse>& crowded_pulse() const { return crowded_; }
  [[nodiscard]] const TextEvents& text(std::size_t controller) const { return text_[controller]; }

 private:
  void watch_data_while_enabled(Picoseconds time, const Pins& before, const Pins& after);

  bool on_wires_;
  std::optional<Pins> last_;
  PulseShapes shapes_;
  std::vector<ControlEdge> edges_;
  std::vector<Transfer> writes_;
  CrowdedPulse open_pulse_{};
  std::uint8_t lines_moved_ = 0;
  std::array<bool, 2> moved_with_rs_{};  ///< Low, and high.
  std::optional<CrowdedPulse> crowded_;
  std::array<TextEvents, kMaxControllers> text_{};
};

}  // namespace lcdsim
