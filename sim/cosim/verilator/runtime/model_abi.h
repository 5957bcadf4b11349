#pragma once
// What lcdsim and a compiled design know of each other. Both sides compile this file, perhaps with
// different compilers, so it keeps to plain types.
#include <cstdint>

namespace lcdsim {

/// lcdsim's side.
class ModelHost {
 public:
  virtual ~ModelHost() = default;
  virtual std::uint64_t picoseconds() = 0;
  /// The path of a memory image. Throws if there is none.
  virtual const char* locate(const char* name) = 0;
  virtual void finish(const char* file, int line) = 0;
  /// Throws.
  virtual void stop(const char* file, int line, const char* message) = 0;

  // For primitives/clock.v. A clock's number is its bit of the circuit's input.
  virtual std::uint32_t add_oscillator(double hertz) = 0;
  virtual std::uint32_t add_pll(double multiply, double divide, double degrees,
                                bool edges_used) = 0;
  /// Whether the PLL has locked, given that its reference rises now.
  virtual bool reference_rises(std::uint32_t clock) = 0;
};

/// A stretch of edges of a design's only clock.
struct EdgeRun {
  std::uint64_t done;
  std::uint64_t limit;
  const std::uint8_t* watched;
  std::uint8_t watched_mask;
};

/// Where one of the circuit's held nets is kept.
struct HeldBytes {
  std::uint8_t* bytes;
  std::uint64_t size;
};

/// The design's side.
class CompiledModel {
 public:
  virtual ~CompiledModel() = default;
  /// The bytes of one of the circuit's terminals, least significant first, or null.
  virtual std::uint8_t* port(const char* name) = 0;
  virtual HeldBytes held(std::uint64_t index) = 0;
  /// Works out the logic again, after held nets have been changed.
  virtual void refresh() = 0;
  /// The first call also runs the `initial` blocks.
  virtual void evaluate() = 0;
  /// Toggles clock0 up to the limit, or until the pins or the watched bit change.
  virtual void run_edges(EdgeRun& run) = 0;
  /// Adds the present values to the dump.
  virtual void dump(std::uint64_t picoseconds) = 0;
};

/// Exported as lcdsim_create_model. `dump` is a path, or empty.
using CreateModel = CompiledModel*(ModelHost* host, const char* dump);

}  // namespace lcdsim
