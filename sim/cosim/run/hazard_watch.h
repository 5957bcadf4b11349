#pragma once
#include <optional>
#include <vector>

#include "sim/cosim/kernel/kernel.h"
#include "sim/design/structure/hazard_table.h"

namespace lcdsim {

/// A change of the probes on which an enable could pulse.
struct Hazard {
  std::size_t table = 0;
  Picoseconds time{};
  std::uint64_t before = 0;
  std::uint64_t after = 0;
};

struct HazardReport {
  std::optional<Hazard> first;
  std::uint64_t changes = 0;  ///< That were examined.
  bool skipped_some = false;
};

/// Examines the changes behind E as a run makes them. That can be slow, so each pulse earns it an
/// allowance, up to a total: the pulses of a design are much alike.
class HazardWatch {
 public:
  HazardWatch(const std::vector<HazardTable>& tables, RunningDesign& design)
      : tables_(tables), design_(design) {}

  /// It starts paused. What a reset does to E is no fault.
  void set_paused(bool paused);
  /// Call it after each `advance`.
  void look(Picoseconds time);
  void note_enable_edge();

  [[nodiscard]] const HazardReport& report() const { return report_; }

 private:
  void decide();

  const std::vector<HazardTable>& tables_;
  RunningDesign& design_;
  HazardReport report_;
  bool paused_ = true;
  bool on_ = false;
  std::uint64_t word_ = 0;
  std::uint64_t edges_ = 0;
  std::uint64_t spent_ = 0;  ///< In evaluated edges, or work as long.
  std::uint64_t spent_at_edge_ = 0;
};

}  // namespace lcdsim
