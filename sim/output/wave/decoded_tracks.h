#pragma once
#include "sim/judge/run_result.h"
#include "sim/output/wave/track.h"

namespace lcdsim {

/// What the module made of the pins: bytes in words, busy flag, address counter, the rows of the
/// screen, and a mark on every pulse that broke a rule.
class DecodedTracks : public Observer {
 public:
  explicit DecodedTracks(const BenchSettings& settings);

  void on_pulse(const Pulse& pulse) override;
  void on_transfer(const Transfer& transfer, const ControllerState& state) override;
  void on_busy(Picoseconds time, std::size_t controller, bool busy) override;
  void on_finding(Picoseconds time, const Finding& occurrence) override;

  /// Ends the recording.
  [[nodiscard]] std::vector<Track*> tracks();

 private:
  struct Lane {
    Track transaction;
    Track character;
    Track busy;
    Track address;
  };
  /// The findings on one pulse.
  struct Mark {
    Picoseconds from;
    Picoseconds to;
    std::string text;
  };

  void show_state(Picoseconds time, std::size_t controller);
  void show_screen(Picoseconds time);
  void close_mark(std::optional<Picoseconds> next_pulse);

  ModuleProfile profile_;
  bool enable_only_;
  Controllers controllers_;
  std::vector<Lane> lanes_;
  std::vector<Track> rows_;
  Track violation_;
  Track finding_;
  std::optional<Mark> mark_;
};

}  // namespace lcdsim
