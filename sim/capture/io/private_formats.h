#pragma once
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace lcdsim::capture {

// Files that only their own tool can read. The advice says what one is and how to export it.

[[nodiscard]] std::optional<std::string> advice_for_content(std::string_view start);
[[nodiscard]] std::optional<std::string> advice_for_name(const std::string& name);
[[nodiscard]] std::string advice_for_archive(const std::function<bool(const char*)>& has_member);

}  // namespace lcdsim::capture
