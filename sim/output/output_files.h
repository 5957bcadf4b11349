#pragma once
#include <filesystem>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace lcdsim {

/// The value of an output's flag that stands for standard output.
inline constexpr const char* kStandardOutput = "-";

/// Includes, profiles and memory images are read without being named, and `--json *.v` makes the
/// first source an output. So these are known by their extension.
[[nodiscard]] bool has_source_extension(const std::filesystem::path& path);

/// Vets the files that a job is going to write, before it does any long work. Safe to use from
/// several threads.
class OutputFiles {
 public:
  /// No output may replace one of these.
  void protect(const std::vector<std::filesystem::path>& inputs);

  /// Error if `path` cannot be written, is an input, or is already another flag's output.
  void claim(const std::string& flag, const std::filesystem::path& path);
  /// Claims a waveform and its GTKWave layout.
  void claim_wave(const std::string& flag, const std::filesystem::path& path);

  /// `path` with `label` before its extension, different from every earlier answer.
  [[nodiscard]] std::filesystem::path labelled(const std::filesystem::path& path,
                                               const std::string& label);

  [[nodiscard]] bool standard_output_claimed() const;

 private:
  struct Claim {
    std::string flag;
    std::filesystem::path path;
  };

  void refuse_clashes(const Claim& claim) const;

  mutable std::mutex mutex_;
  std::vector<std::filesystem::path> inputs_;
  std::vector<Claim> claims_;
  std::set<std::filesystem::path> labelled_;
};

/// Writes a whole file in one step, or prints it.
void deliver(const std::string& path, std::string_view contents);

}  // namespace lcdsim
