#pragma once
#include <vector>

#include "lcdsim/byte_assembler.h"
#include "sim/judge/diagnosis/case.h"

namespace lcdsim {

/// What one pulse on E latched.
struct Strobe {
  Picoseconds time;  ///< The fall.
  std::uint8_t controller;
  Access access;
  DataBus db;  ///< As the master or the recording has it.
};
using Strobes = std::vector<Strobe>;

/// Reads pins as they would be under some other wiring.
using ControlWiring = Pins (*)(Pins);

[[nodiscard]] Strobes strobes_of(const Case& run, ControlWiring wiring = nullptr);

/// Whether the master leaves DB3..0 open or tied.
[[nodiscard]] bool wired_for_four_bits(const Strobes& strobes);

/// The controllers fed pulse by pulse with no regard to time: a cheap way to ask "what if".
class Replay {
 public:
  explicit Replay(const Case& run);
  Replay(const Case& run, const Strobes& strobes);

  /// The byte that `strobe` completes, if it does.
  std::optional<Transfer> take(const Strobe& strobe);

  [[nodiscard]] const ControllerState& state(std::size_t controller = 0) const {
    return controllers_[controller].state();
  }
  [[nodiscard]] const std::optional<Pulse>& first_half(std::size_t controller = 0) const {
    return assemblers_[controller].first_half();
  }
  [[nodiscard]] Screen screen() const { return render_screen(*profile_, controllers_); }

  // Signs that the bytes are not what the master meant.
  std::uint64_t misuses = 0;
  std::uint64_t split_bytes = 0;     ///< RS or R/W differs between the halves.
  std::uint64_t odd_characters = 0;  ///< Not ASCII, and no glyph that was defined.
  std::uint64_t characters = 0;

 private:
  const ModuleProfile* profile_;
  Controllers controllers_;
  std::array<ByteAssembler, kMaxControllers> assemblers_;
};

}  // namespace lcdsim
