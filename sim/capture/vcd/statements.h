#pragma once
#include <optional>

#include "sim/capture/io/trace.h"
#include "sim/capture/vcd/tokens.h"

namespace lcdsim::capture {

/// Verilog's four values and VHDL's nine.
[[nodiscard]] std::optional<Level> level_of_digit(char digit);

/// The syntax of what follows a VCD file's header. A subclass gives it meaning.
class VcdStatements {
 public:
  virtual ~VcdStatements() = default;

 protected:
  /// Thrown where the file ends inside a statement.
  struct BrokenOff {};
  enum class DumpCommand : std::uint8_t { Start, Off, On };

  explicit VcdStatements(VcdTokens& tokens) : tokens_(tokens) {}

  /// Reads the statement whose first word is `text`.
  void statement(std::string_view text);
  /// A word that is wrong only because the file ends in it is no fault.
  [[noreturn]] void refuse(const std::string& message) const;
  [[nodiscard]] Ticks now() const { return static_cast<Ticks>(whole_time_) + fraction_; }

  VcdTokens& tokens_;
  std::optional<Ticks> start_;
  std::uint64_t whole_time_ = 0;
  Ticks fraction_ = 0;

 private:
  /// `value` is digits, or else a real or a string.
  virtual void change(std::string_view value, bool is_bits, std::string_view code) = 0;
  virtual void command(DumpCommand command) = 0;

  std::string_view word();
  void time(std::string_view text);
  void keyword(const std::string& text);

  std::string value_;
};

}  // namespace lcdsim::capture
