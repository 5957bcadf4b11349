#pragma once
#include <optional>

#include "lcdsim/controller.h"

namespace lcdsim {

/// Follows a design's first screen, which lasts for as long as its writes only add to the glass.
class FirstScreen {
 public:
  /// `new_state` says that the controllers had never been in the state after this write.
  void take(const Transfer& write, const ControllerState& before, const ControllerState& after,
            bool new_state);
  void note_rise(Picoseconds time);

  /// False once text has been changed, moved or hidden.
  [[nodiscard]] bool open() const { return open_; }
  /// When it last gained a character or, before it had any, a step of its initialisation.
  [[nodiscard]] std::optional<Picoseconds> last_growth() const { return last_growth_; }
  /// The same, but blanks count too: more text may follow them.
  [[nodiscard]] std::optional<Picoseconds> last_progress() const { return last_progress_; }
  /// The first rise of E after the last growth.
  [[nodiscard]] std::optional<Picoseconds> next_rise() const { return next_rise_; }

 private:
  bool open_ = true;
  bool shown_ = false;
  std::optional<Picoseconds> last_growth_;
  std::optional<Picoseconds> last_progress_;
  std::optional<Picoseconds> next_rise_;
};

}  // namespace lcdsim
