#pragma once
#include <string_view>

#include "sim/capture/io/trace.h"

namespace lcdsim::capture {

/// Finds the changes in a run of packed samples. A tick is one sample.
class SampleScanner {
 public:
  /// Probe N is bit `bits[N]` of a sample of `unit_size` bytes.
  SampleScanner(std::size_t unit_size, std::vector<std::size_t> bits, Trace& trace);

  /// A sample may lie across two calls.
  void feed(std::string_view bytes);
  /// False if the last sample was not whole.
  bool finish();

 private:
  void scan(std::string_view samples);
  void take(const char* sample, std::uint64_t index);

  std::size_t unit_size_;
  std::vector<std::size_t> bits_;
  std::string mask_;  ///< Those bits, for a stretch of samples.
  Trace& trace_;
  std::string partial_;
  std::uint64_t count_ = 0;
};

}  // namespace lcdsim::capture
