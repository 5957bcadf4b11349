#pragma once
#include "sim/output/wave/wave_writer.h"
#include "sim/support/spool.h"

namespace lcdsim {

/// The changes of one signal, kept until a file is written. Each signal keeps its own order of
/// time, so that a byte can be labelled from its first edge once its last has been seen.
class Track {
 public:
  class Reader {
   public:
    explicit Reader(const Spool& spool) : cursor_(spool) {}
    /// Moves to the next change, if there is one.
    [[nodiscard]] bool advance();

    Picoseconds time{};
    std::string value;

   private:
    Spool::Cursor cursor_;
  };

  explicit Track(WaveSignal signal) : signal_(std::move(signal)) {}

  /// The last value for an instant counts. An earlier time is taken as the latest so far.
  void set(Picoseconds time, std::string_view value);
  /// After the last `set`.
  [[nodiscard]] Reader read();

  [[nodiscard]] const WaveSignal& signal() const { return signal_; }
  [[nodiscard]] WaveSignal& signal() { return signal_; }
  [[nodiscard]] const std::string& value() const { return pending_; }

 private:
  void store_pending();

  WaveSignal signal_;
  Spool spool_;
  std::optional<Picoseconds> pending_time_;
  std::string pending_;
  std::optional<std::string> stored_;
};

}  // namespace lcdsim
