#pragma once
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lcdsim/time.h"
#include "sim/support/files.h"

namespace lcdsim {

struct WaveSignal {
  enum class Kind : std::uint8_t { Bits, Text, Real };

  std::vector<std::string> scope;
  std::string name;  ///< With its range, if it has one: "db [7:0]".
  Kind kind = Kind::Bits;
  std::uint32_t width = 1;
  bool low_nibble_idle = false;  ///< Then a layout shows bits 7..4 alone.
};

/// One waveform format. All signals are declared before the first change.
class WaveWriter {
 public:
  using Handle = std::uint32_t;

  virtual ~WaveWriter() = default;

  /// With `alias`, this is one more name for that signal.
  Handle declare(const WaveSignal& signal, std::optional<Handle> alias = std::nullopt);
  /// `value` is a digit for each bit, any text, or a decimal number. Time must not run backwards.
  void change(Picoseconds time, Handle handle, std::string_view value);
  /// Completes the file, or throws Error.
  void finish(Picoseconds end);

 private:
  virtual void enter_scope(const std::string& name) = 0;
  virtual void leave_scope() = 0;
  virtual void write_signal(const WaveSignal& signal, Handle handle, bool alias) = 0;
  virtual void end_declarations() = 0;
  virtual void write_time(Picoseconds time) = 0;
  virtual void write_value(Handle handle, WaveSignal::Kind kind, std::string_view value) = 0;
  virtual void close(Picoseconds end) = 0;

  void move_to_scope(const std::vector<std::string>& scope);
  void move_to_time(Picoseconds time);

  std::vector<std::string> scope_;
  std::vector<WaveSignal::Kind> kinds_;
  std::optional<Picoseconds> now_;
};

enum class WaveFormat : std::uint8_t { Vcd, Fst };

/// By the extension. Error if it is neither.
[[nodiscard]] WaveFormat wave_format_of(const std::filesystem::path& path);

// The writers fill `file`, which the caller commits after `finish`. `comment` is one line.
[[nodiscard]] std::unique_ptr<WaveWriter> make_vcd_writer(AtomicFile& file,
                                                          const std::string& comment);
[[nodiscard]] std::unique_ptr<WaveWriter> make_fst_writer(AtomicFile& file,
                                                          const std::string& comment);
/// FST by way of GTKWave's converters, which `make_fst_writer` uses where there is no FST library.
[[nodiscard]] std::unique_ptr<WaveWriter> make_vcd2fst_writer(AtomicFile& file,
                                                              const std::string& comment);

}  // namespace lcdsim
