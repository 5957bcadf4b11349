#pragma once
#include <array>
#include <bitset>
#include <cstdint>
#include <optional>

#include "lcdsim/finding.h"
#include "lcdsim/transfer.h"

namespace lcdsim {

/// The defaults are the state after the internal reset, but for DDRAM, which Controller fills.
struct ControllerState {
  std::array<std::uint8_t, 128> ddram{};  ///< By address, so with gaps.
  std::array<std::uint8_t, 64> cgram{};
  std::bitset<128> ddram_known;
  std::bitset<64> cgram_known;
  std::uint8_t address = 0;
  bool address_known = true;
  bool in_cgram = false;
  int shift = 0;  ///< Left shifts so far, modulo 80.
  bool eight_bit = true;
  bool two_lines = false;
  bool tall_font = false;
  bool display_on = false;
  bool cursor_on = false;
  bool blink_on = false;
  bool increment = true;
  bool shift_on_write = false;
};

/// An HD44780 seen byte by byte, with no pins and no time.
class Controller {
 public:
  /// As the internal reset leaves it. CGRAM holds `cgram_fill`, but counts as unknown.
  explicit Controller(std::uint8_t cgram_fill = 0);

  /// Already in use: RAM and address unknown, the display taken to be on and unshifted.
  [[nodiscard]] static Controller in_use(bool eight_bit, bool two_lines);

  /// Carries out one access; `data` is ignored on reads. Returns what was undefined about it.
  std::optional<Cause> execute(Access access, std::uint8_t data);

  /// What the next data read returns.
  [[nodiscard]] std::uint8_t data_register() const { return data_register_; }
  /// Whether that is a RAM cell whose contents are known.
  [[nodiscard]] bool data_register_known() const { return prefetched_ && prefetch_known_; }
  [[nodiscard]] const ControllerState& state() const { return state_; }

 private:
  std::optional<Cause> run_instruction(std::uint8_t code);
  std::optional<Cause> write_data(std::uint8_t data);
  std::optional<Cause> read_data();
  std::optional<Cause> set_ddram_address(std::uint8_t address);
  void move_cursor_or_display(std::uint8_t code);
  void return_home();
  void step_address(bool up);
  void shift_display(bool left);
  void prefetch();
  [[nodiscard]] bool outside_ram() const;

  ControllerState state_;
  std::uint8_t data_register_ = 0;
  bool prefetched_ = false;
  bool prefetch_known_ = false;
};

using Controllers = std::array<Controller, kMaxControllers>;

}  // namespace lcdsim
