#pragma once
#include <optional>
#include <string>
#include <vector>

#include "sim/pins/pin_role.h"
#include "sim/pins/signal_list.h"

namespace lcdsim::capture {

/// Collects a file's signals. A whole chip's would not fit in memory, so past the first few
/// thousand it keeps only those that could be pins.
class SignalTable {
 public:
  SignalTable(std::string source, const std::vector<PinChoice>& choices);

  [[nodiscard]] bool wants(const SignalInfo& signal) const;
  void add(SignalInfo signal);
  [[nodiscard]] std::vector<SignalInfo> take() { return std::move(signals_); }

 private:
  std::string source_;
  std::string chosen_;
  std::vector<SignalInfo> signals_;
  std::size_t bytes_ = 0;
};

/// Takes a range such as "[7:0]", "[7..0]" or "(3)" off the end of `text`. If the `width` is known
/// and the range has another, it is part of the name.
[[nodiscard]] SignalInfo parse_signal_name(std::string_view text, std::optional<int> width);

/// Moves the path of a name such as "top/lcd|e" into the scope.
void split_flat_path(SignalInfo& signal);

}  // namespace lcdsim::capture
