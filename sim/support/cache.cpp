#include "sim/support/cache.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <set>
#include <sstream>

#include "sim/support/error.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

constexpr const char* kContentsFile = "contents";
constexpr std::chrono::hours kKeptUnused{24 * 30};

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool make_writable_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  return !error && access(folder.c_str(), W_OK) == 0;
}

/// Entries have a folder to themselves, so that pruning can touch nothing of the user's.
fs::path cache_root() {
  constexpr const char* kLayout = "designs-1";
  if (const fs::path chosen = environment_value("LCDSIM_CACHE"); !chosen.empty()) {
    if (make_writable_folder(chosen / kLayout)) return fs::absolute(chosen / kLayout);
    throw Error({"LCDSIM_CACHE"}, "cannot write to " + quote(chosen.string()));
  }
  fs::path base = environment_value("XDG_CACHE_HOME");
  if (!base.is_absolute()) base = fs::path(environment_value("HOME")) / ".cache";
  if (base.is_absolute() && make_writable_folder(base / "lcdsim" / kLayout)) {
    return base / "lcdsim" / kLayout;
  }
  static const TemporaryDirectory for_this_run;  // As in a container with no home.
  return for_this_run.path();
}

/// The names and sizes of an entry's files.
std::string list_contents(const fs::path& folder) {
  std::set<std::string> lines;
  std::error_code error;
  for (const fs::directory_entry& file : fs::directory_iterator(folder, error)) {
    const std::string name = file.path().filename();
    if (name != kContentsFile) lines.insert(fmt::format("{} {}", name, file.file_size(error)));
  }
  return join({lines.begin(), lines.end()}, "\n") + "\n";
}

bool is_intact(const fs::path& entry) {
  std::error_code error;
  return fs::exists(entry / kContentsFile, error) &&
         read_made_file(entry / kContentsFile) == list_contents(entry);
}

void prune_unused(const fs::path& root) {
  const auto oldest = fs::file_time_type::clock::now() - kKeptUnused;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(root, error)) {
    if (entry.last_write_time(error) < oldest && !error) fs::remove_all(entry, error);
  }
}

void publish_entry(const fs::path& draft, const fs::path& entry) {
  for (const fs::directory_entry& item : fs::directory_iterator(draft)) {
    if (item.is_directory()) fs::remove_all(item);
  }
  write_file(draft / kContentsFile, list_contents(draft));
  if (is_intact(entry)) return;  // Where locks do not work, another run may have come first.
  std::error_code error;
  fs::remove_all(entry, error);
  fs::rename(draft, entry, error);
  if (error && !is_intact(entry)) throw Error({entry}, "cannot write: " + error.message());
}

}  // namespace

CacheKey& CacheKey::add(std::string_view text) {
  constexpr Digest kPrime = Digest{1} << 88 | 0x13B;
  const std::string length = fmt::format("{}:", text.size());
  for (const std::string_view part : {std::string_view(length), text}) {
    for (const unsigned char byte : part) digest_ = (digest_ ^ byte) * kPrime;
  }
  return *this;
}

CacheKey& CacheKey::add_all(const std::vector<std::string>& texts) {
  add(std::to_string(texts.size()));
  for (const std::string& text : texts) add(text);
  return *this;
}

CacheKey& CacheKey::add_program(const fs::path& program) {
  std::error_code error;
  const fs::path real = fs::canonical(program, error);
  return add(fmt::format("{} {} {}", real.string(), fs::file_size(real, error),
                         fs::last_write_time(real, error).time_since_epoch().count()));
}

std::string CacheKey::text() const {
  return fmt::format("{:016x}{:016x}", static_cast<std::uint64_t>(digest_ >> 64),
                     static_cast<std::uint64_t>(digest_));
}

fs::path cached_folder(const std::string& kind, const CacheKey& key,
                       const std::function<void(const fs::path&)>& fill) {
  const fs::path root = cache_root();
  fs::path entry = root / (kind + "-" + key.text());
  if (is_intact(entry)) {
    std::error_code ignored;
    fs::last_write_time(entry, fs::file_time_type::clock::now(), ignored);
    return entry;
  }
  const std::string lock_path = entry.string() + ".lock";
  const int lock = open(lock_path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (lock < 0) throw Error({root}, fmt::format("cannot write: {}", std::strerror(errno)));
  const Cleanup unlock([&] {
    unlink(lock_path.c_str());
    flock(lock, LOCK_UN);
    close(lock);
  });
  flock(lock, LOCK_EX);
  if (is_intact(entry)) return entry;
  prune_unused(root);
  const TemporaryDirectory draft(root);
  fill(draft.path());
  publish_entry(draft.path(), entry);
  return entry;
}

}  // namespace lcdsim
