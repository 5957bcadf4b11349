#include "sim/cosim/run/first_screen.h"

namespace lcdsim {

void FirstScreen::take(const Transfer& write, const ControllerState& before,
                       const ControllerState& after, bool new_state) {
  bool has_text = false;
  bool gains_text = false;
  for (std::size_t address = 0; address < after.ddram.size(); ++address) {
    has_text = has_text || after.ddram[address] != ' ';
    if (after.ddram[address] == before.ddram[address]) continue;
    gains_text = true;
    open_ = open_ && before.ddram[address] == ' ';
  }
  const bool redefines = after.cgram != before.cgram && after.cgram_known == before.cgram_known;
  const bool moves = after.shift != before.shift || (before.display_on && !after.display_on);
  open_ = open_ && !redefines && !(shown_ && moves);
  if (!open_) return;
  if (gains_text || (new_state && !shown_)) {
    last_growth_ = last_progress_ = write.end;
    next_rise_.reset();
  } else if (new_state && write.access == Access::WriteData) {
    last_progress_ = write.end;
  }
  shown_ = shown_ || (has_text && after.display_on);
}

void FirstScreen::note_rise(Picoseconds time) {
  if (!next_rise_) next_rise_ = time;
}

}  // namespace lcdsim
