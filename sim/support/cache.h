#pragma once
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

/// A digest of everything that a cached result depends on.
class CacheKey {
 public:
  CacheKey& add(std::string_view text);
  CacheKey& add_all(const std::vector<std::string>& texts);
  /// A program, by where it is and when it was installed, so that it need not be started.
  CacheKey& add_program(const std::filesystem::path& program);
  [[nodiscard]] std::string text() const;

 private:
  __extension__ using Digest = unsigned __int128;
  Digest digest_ = Digest{0x6C62272E07BB0142} << 64 | 0x62B821756295C58D;  // FNV-1a.
};

/// The cache's folder for `key`. If there is none, `fill` writes its files into an empty one,
/// which appears whole or not at all; subfolders are scratch space and are not kept. Threads and
/// processes that want the same key wait for the first.
[[nodiscard]] std::filesystem::path cached_folder(
    const std::string& kind, const CacheKey& key,
    const std::function<void(const std::filesystem::path& folder)>& fill);

}  // namespace lcdsim
