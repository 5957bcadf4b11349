#pragma once
#include "lcdsim/pins.h"

namespace lcdsim {

/// Works out what the master drives from a bus that the module also drives.
/// A master that drives the very level which a line would show anyway cannot be seen.
class WireReader {
 public:
  /// `own` is the module's drive, and `idle` the level of a line that nobody drives.
  [[nodiscard]] Pins master_side(Pins wires, DataBus own, Level idle) {
    const bool enabled = any_enable_high(wires);
    // Until E rises an idle level counts as driven, so that R/W does not cut a data hold short.
    reading_ = wires.rw == Level::High && (reading_ || enabled);
    for (int line = 0; line < 8; ++line) {
      const Level level = wires.db.line(line);
      if (level == own.line(line) || (reading_ && level == idle)) {
        wires.db.set_line(line, Level::Floating);
      }
    }
    return wires;
  }

 private:
  bool reading_ = false;
};

}  // namespace lcdsim
