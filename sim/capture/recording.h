#pragma once
#include <functional>
#include <memory>

#include "sim/capture/recording_request.h"
#include "sim/judge/bench.h"

namespace lcdsim {

/// The LCD pins of a waveform file of any format. The file is read once and its pin changes are
/// set aside, on disk if they are many, so they can be played any number of times:
///
///     const Recording recording({path});
///     Bench bench(recording.settle(settings));
///     recording.play(bench);
///     const RunResult result = bench.finish();
class Recording {
 public:
  /// Error if the file cannot be read, has no clear LCD bus or needs a sample rate.
  explicit Recording(const RecordingRequest& request);
  Recording(Recording&&) noexcept;
  Recording& operator=(Recording&&) noexcept;
  ~Recording();

  /// For reports: the file's name without its folder.
  [[nodiscard]] std::string name() const;
  /// The module that one of our own waveforms was made with.
  [[nodiscard]] std::optional<std::string> module() const;

  /// Adds what the recording knows: its start, sample period, the state of the bus and so on.
  [[nodiscard]] BenchSettings settle(BenchSettings settings) const;

  /// Gives a bench with settled settings every change, and notes on what was chosen or assumed.
  void play(Bench& bench) const;

  /// Only the changes, from the starting values on, until `take` returns false. `supply` has the
  /// thresholds for an oscilloscope's voltages.
  void replay(const Supply& supply,
              const std::function<bool(Picoseconds, const Pins&)>& take) const;

 private:
  struct Contents;
  std::unique_ptr<Contents> contents_;
};

}  // namespace lcdsim
