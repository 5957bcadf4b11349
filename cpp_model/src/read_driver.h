#pragma once
#include <array>
#include <optional>

#include "journal.h"

namespace lcdsim {

/// The module's output stage. Data is valid only from tD after a read starts, but tD is a maximum:
/// the drivers may be on from the start, so contention is judged from there.
class ReadDriver {
 public:
  ReadDriver(const ModuleProfile& profile, Journal& journal);

  void start(const Pulse& pulse, Picoseconds time, DataBus answer);
  /// Ends the read, if one is under way, and returns its answer.
  std::optional<DataBus> stop(std::size_t controller, Picoseconds time);
  void check_contention(Picoseconds time, DataBus master);

  [[nodiscard]] DataBus drive(Picoseconds time) const;
  [[nodiscard]] std::optional<Picoseconds> next_change(Picoseconds time) const;

 private:
  struct Read {
    Pulse pulse;
    DataBus answer;
    Picoseconds valid_from{};
    std::optional<Picoseconds> valid_until;
    bool clashed = false;
  };

  Picoseconds delay_;
  Picoseconds hold_;
  Journal& journal_;
  std::array<std::optional<Read>, kMaxControllers> reads_;
};

}  // namespace lcdsim
