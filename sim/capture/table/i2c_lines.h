#pragma once
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/capture/io/trace.h"

namespace lcdsim::capture {

/// One thing that an I2C decoder saw. An address implies a START.
struct I2cRecord {
  enum class Kind : std::uint8_t { Address, Data, Refusal };
  Kind kind = Kind::Data;     ///< A Refusal is the missing acknowledge of the byte before it.
  std::optional<Ticks> time;  ///< In nanoseconds, unless the export counts samples.
  int value = 0;
  bool read = false;
};

/// Thrown with what is wrong with a line.
struct BadI2cLine {
  std::string message;
};

/// The lines of one tool's export.
class I2cDialect {
 public:
  virtual ~I2cDialect() = default;
  /// Appends what the line holds, which may be nothing.
  virtual void read(std::string_view line, std::vector<I2cRecord>& records) = 0;

  std::string format;
  bool counts_samples = false;
  std::uint64_t head_lines = 0;  ///< Up to and with the headings.
};

/// Null if `top` is of no known dialect.
[[nodiscard]] std::unique_ptr<I2cDialect> find_i2c_dialect(std::string_view top);

}  // namespace lcdsim::capture
