#pragma once
#include <string>

namespace lcdsim {

// The reports of a job that could not be done.
[[nodiscard]] std::string json_error_report(const std::string& message);
[[nodiscard]] std::string junit_error_report(const std::string& message);
[[nodiscard]] std::string html_error_report(const std::string& message);

}  // namespace lcdsim
