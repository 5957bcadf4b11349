#pragma once
#include <memory>
#include <optional>
#include <set>

#include "lcdsim/time.h"
#include "sim/capture/io/trace.h"
#include "sim/judge/stamp.h"
#include "sim/pins/pin_role.h"
#include "sim/pins/signal_list.h"

namespace lcdsim::capture {

enum class Timing : std::uint8_t {
  Exact,     ///< A simulator or an on-chip analyser.
  Sampled,   ///< An instrument with a clock of its own.
  Unstated,  ///< A dump by an unknown writer: exact, unless the user gives a sample rate.
};

/// What a file says about itself.
struct FileFacts {
  std::string format;  ///< "Saleae Logic 2 CSV"
  std::vector<SignalInfo> signals;
  std::set<std::size_t> analog;  ///< Places in `signals`.
  Timing timing = Timing::Exact;
  std::optional<long double> tick;  ///< In picoseconds. Unset if the file has none to believe.
  std::string why_no_tick;
  std::optional<Picoseconds> sample_period;
  bool is_dump = false;        ///< VCD or FST.
  bool simulated = false;      ///< By a simulator that names itself.
  bool two_state = false;      ///< X and Z read as 0.
  bool decoded = false;        ///< A decoder's export: its signals are rebuilt from bytes.
  bool untimed = false;        ///< Its times are made up.
  std::optional<Stamp> stamp;  ///< In one of our own waveforms.

  // Known once the file has been read.
  std::optional<Picoseconds> grid;  ///< The sample period that the times suggest.
  std::optional<Place> cut;         ///< Where the file breaks off.
};

/// One open file, with its header read.
class Reader {
 public:
  virtual ~Reader() = default;

  /// Reads the rest, once. Bit N of the trace's levels is `probes[N]`; at most kMaxProbes.
  virtual void read(const std::vector<SignalBit>& probes, Trace& trace) = 0;
  [[nodiscard]] const FileFacts& facts() const { return facts_; }

 protected:
  FileFacts facts_;
};

}  // namespace lcdsim::capture
