#pragma once
#include <string>
#include <vector>

#include "sim/support/error.h"

namespace lcdsim {

/// A signal of a recording, or a port of a design.
struct SignalInfo {
  std::vector<std::string> scope;
  std::string name;
  int left = 0;  ///< The declared range [left:right]; the left index is the first digit of a value.
  int right = 0;
  std::size_t id = 0;  ///< The caller's handle. Aliases of one signal share it.

  [[nodiscard]] int width() const { return (left > right ? left - right : right - left) + 1; }
  [[nodiscard]] int index_at(int offset) const {
    return left >= right ? right + offset : right - offset;
  }
  /// "tb.dut.db", without a range.
  [[nodiscard]] std::string path() const;
};

struct SignalBit {
  std::size_t signal;  ///< Its place in the list that was searched.
  int offset;          ///< From the right-hand end of the value.
};

/// The bits that `text` names, most significant first. It is a path or the end of one, with an
/// optional bit or slice, or several of those between commas. Error if it names none, or several.
[[nodiscard]] std::vector<SignalBit> select_bits(const std::vector<SignalInfo>& signals,
                                                 const std::string& text, const Place& place);

/// The reverse: text that names `bits`. The first `hidden_scopes` of each path are left out.
[[nodiscard]] std::string name_bits(const std::vector<SignalInfo>& signals,
                                    const std::vector<SignalBit>& bits,
                                    std::size_t hidden_scopes = 0);

/// The signals for a message: outermost first, and only the first of a long list.
[[nodiscard]] std::string list_signals(const std::vector<SignalInfo>& signals);

[[nodiscard]] bool encloses(const std::vector<std::string>& outer,
                            const std::vector<std::string>& inner);

}  // namespace lcdsim
