#pragma once
#include "sim/cosim/fix/draft.h"
#include "sim/cosim/fix/retiming.h"
#include "sim/design/ports/wiring.h"
#include "sim/design/written/library.h"

namespace lcdsim::fix {

/// Some neighbouring bits of a port that are treated alike.
struct PortPart {
  enum class Treatment : std::uint8_t { Passed, Delayed, Held };
  Treatment treatment = Treatment::Passed;
  int left = 0;  ///< As the port counts them.
  int right = 0;
  std::string late{};  ///< The register that drives the pins.
  std::string taps{};  ///< Of one that is delayed: the shift register before that.

  [[nodiscard]] int width() const { return std::abs(left - right) + 1; }
};

/// A port that gets registers. What drove it now drives `early`.
struct StagedPort {
  std::string name;
  std::string early;
  std::vector<const written::Declaration*> declarations;
  std::vector<PortPart> parts;  ///< Leftmost first.
};

/// A Retiming, laid out for one top, in no language yet.
struct PinStage {
  const written::Library* library = nullptr;
  const written::Unit* top = nullptr;
  Retiming plan;
  std::string clock;
  std::vector<StagedPort> ports;

  [[nodiscard]] int taps() const { return std::max(plan.rise, plan.fall) - 1; }
  /// What the registers are for, as the lines of a comment.
  [[nodiscard]] std::vector<std::string> purpose() const;
  /// The blanks before the top's own declarations.
  [[nodiscard]] std::string indent() const;
  /// The top's words, those of macros and of code that `ifdef leaves out among them.
  [[nodiscard]] std::vector<std::size_t> words_from(std::size_t first) const;
};

[[nodiscard]] std::vector<Edit> verilog_stage(const PinStage& stage);
[[nodiscard]] std::vector<Edit> vhdl_stage(const PinStage& stage);

/// The edits that put the registers into the top. None where lcdsim cannot tell how. `moving` are
/// the lines that ever change, and `clock` is the one on whose edges E moves.
[[nodiscard]] std::vector<Edit> add_pin_stage(const Retiming& plan, const written::Library& library,
                                              const DesignInterface& design, const Wiring& wiring,
                                              const std::set<PinRole>& moving, Frequency clock);

}  // namespace lcdsim::fix
