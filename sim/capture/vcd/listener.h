#pragma once
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::capture {

/// Hears all that a VCD file holds, as it is written there. A key stands for a signal's code.
class VcdListener {
 public:
  virtual ~VcdListener() = default;

  /// `type` is in lower case. `name` has its range, if there is one.
  virtual void declare(std::uint64_t key, const std::vector<std::string>& scope,
                       const std::string& name, const std::string& type, int width) = 0;
  /// `value` is digits, a number or a string, without the letter that says which.
  virtual void change(std::uint64_t ticks, std::uint64_t key, std::string_view value) = 0;
};

}  // namespace lcdsim::capture
