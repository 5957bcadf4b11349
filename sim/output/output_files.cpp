#include "sim/output/output_files.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/output/wave/layout.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t kLongestLabel = 150;

/// One spelling for each file, whether or not it exists yet.
fs::path resolved(const fs::path& path) {
  if (path == kStandardOutput) return path;
  std::error_code error;
  const fs::path result = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : result;
}

}  // namespace

bool has_source_extension(const fs::path& path) {
  static const std::set<std::string> extensions{".v",    ".sv", ".vh",  ".svh", ".vhd",
                                                ".vhdl", ".f",  ".mem", ".hex", ".toml"};
  return extensions.count(to_lower(path.extension().string())) > 0;
}

void OutputFiles::protect(const std::vector<fs::path>& inputs) {
  const std::lock_guard lock(mutex_);
  for (const fs::path& input : inputs) {
    inputs_.push_back(resolved(input == "-" ? "/dev/stdin" : input));
  }
  for (const Claim& claim : claims_) refuse_clashes(claim);
}

void OutputFiles::refuse_clashes(const Claim& claim) const {
  std::error_code ignored;
  if (fs::is_other(claim.path, ignored)) return;  // Any number of them may go to /dev/null.
  if ((has_source_extension(claim.path) && fs::exists(claim.path, ignored)) ||
      std::find(inputs_.begin(), inputs_.end(), claim.path) != inputs_.end()) {
    throw Error({claim.flag},
                fmt::format("{} is an input, and would be overwritten", claim.path.string()));
  }
  for (const Claim& other : claims_) {
    if (&other == &claim || other.path != claim.path) continue;
    const std::string name =
        claim.path == kStandardOutput ? "standard output" : claim.path.string();
    throw Error({claim.flag}, fmt::format("{} is already taken by {}", name, other.flag));
  }
}

void OutputFiles::claim(const std::string& flag, const fs::path& path) {
  if (path.empty()) throw Error({flag}, "the file name is empty");
  const std::lock_guard lock(mutex_);
  const Claim claim{flag, resolved(path)};
  refuse_clashes(claim);
  if (path != kStandardOutput) static_cast<void>(AtomicFile(path));
  claims_.push_back(claim);
}

void OutputFiles::claim_wave(const std::string& flag, const fs::path& path) {
  static_cast<void>(wave_format_of(path));
  claim(flag, path);
  claim(flag, layout_path(path));
}

fs::path OutputFiles::labelled(const fs::path& path, const std::string& label) {
  if (label.empty()) return path;
  const std::string suffix = "-" + file_name_part(printable(label.substr(0, kLongestLabel)));
  const std::lock_guard lock(mutex_);
  for (int copy = 1;; ++copy) {
    fs::path result = path.parent_path() /
                      (path.stem().string() + suffix + (copy > 1 ? fmt::format("-{}", copy) : "") +
                       path.extension().string());
    if (labelled_.insert(result).second) return result;
  }
}

bool OutputFiles::standard_output_claimed() const {
  const std::lock_guard lock(mutex_);
  return std::any_of(claims_.begin(), claims_.end(),
                     [](const Claim& claim) { return claim.path == kStandardOutput; });
}

void deliver(const std::string& path, std::string_view contents) {
  if (path == kStandardOutput) {
    print(contents);
  } else {
    write_file(path, contents);
  }
}

}  // namespace lcdsim
