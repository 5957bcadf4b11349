#pragma once
#include <string>
#include <vector>

namespace lcdsim {

/// Puts the error into the files that `--json`, `--junit` and `--html` name among `arguments`, so
/// that an earlier run's report cannot pass for this one's. The arguments need not be valid. A file
/// that holds anything but a report is left alone, as it may be an input named by mistake.
void write_error_reports(const std::vector<std::string>& arguments, const std::string& message);

}  // namespace lcdsim
