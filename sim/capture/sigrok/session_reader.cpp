#include "sim/capture/sigrok/session_reader.h"

#include <fmt/format.h>
#include <zip.h>

#include <functional>
#include <map>

#include "sim/capture/io/private_formats.h"
#include "sim/capture/sigrok/metadata.h"
#include "sim/capture/sigrok/sample_scanner.h"
#include "sim/support/progress.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

// An idle bus packs as well as any bomb, so the limit is on size and not on ratio.
constexpr std::uint64_t kMostSampleBytes = 16ULL << 30;
constexpr std::uint64_t kLongestChunk = 2ULL << 30;  // sigrok writes a few megabytes to each.
constexpr std::uint64_t kLongestMetadata = 1 << 18;

class SessionReader : public Reader {
 public:
  SessionReader(const Descriptor& file, std::string name) : name_(std::move(name)) {
    int code = 0;
    archive_.reset(zip_open(file.path().c_str(), ZIP_RDONLY, &code));
    if (!archive_) throw Error({name_}, "this zip archive is corrupt or cut off");
    const auto has = [&](const char* member) {
      return zip_name_locate(archive_.get(), member, 0) >= 0;
    };
    if (!has("metadata")) throw Error({name_}, advice_for_archive(has));

    const zip_uint64_t index = zip_name_locate(archive_.get(), "metadata", 0);
    if (size_of(index) > kLongestMetadata) {
      throw Error({name_}, "its metadata expands past the limit of 256 KiB");
    }
    std::string text;
    unpack(index, [&](std::string_view bytes) { text += bytes; });
    SigrokMetadata metadata = parse_sigrok_metadata(text, name_);
    facts_ = std::move(metadata.facts);
    unit_size_ = metadata.unit_size;
    find_chunks(metadata.capture_file);
  }

  void read(const std::vector<SignalBit>& probes, Trace& trace) override {
    std::vector<std::size_t> bits;
    bits.reserve(probes.size());
    for (const SignalBit& probe : probes) bits.push_back(facts_.signals[probe.signal].id);
    SampleScanner scanner(unit_size_, bits, trace);
    Progress progress("Reading " + printable(name_));
    std::uint64_t done = 0;
    for (const auto& [number, index] : chunks_) {
      unpack(index, [&](std::string_view bytes) {
        scanner.feed(bytes);
        done += bytes.size();
        if (progress.due()) progress.show(fmt::format("{}%", done * 100 / total_));
      });
    }
    if (!scanner.finish()) facts_.cut = Place{name_};
  }

 private:
  /// "logic-1", or "logic-1-1", "logic-1-2" and so on.
  void find_chunks(const std::string& base) {
    const zip_int64_t count = zip_get_num_entries(archive_.get(), 0);
    for (zip_int64_t index = 0; index < count; ++index) {
      const char* member = zip_get_name(archive_.get(), index, ZIP_FL_ENC_RAW);
      if (member == nullptr || (member != base && !starts_with(member, base + "-"))) continue;
      const std::int64_t number =
          member == base ? 1 : to_integer(member + base.size() + 1).value_or(0);
      if (number < 1) continue;
      chunks_[number] = index;
      total_ += size_of(index);
      if (size_of(index) > kLongestChunk || total_ > kMostSampleBytes) {
        throw Error({name_},
                    "its samples expand past the limit of 2 GiB a member or 16 GiB in all");
      }
    }
    if (total_ == 0) throw Error({name_}, "this sigrok session holds no samples");
    if (chunks_.rbegin()->first != static_cast<std::int64_t>(chunks_.size())) {
      throw Error({name_}, "some of the numbered members " + quote(base + "-N") + " are missing");
    }
  }

  std::uint64_t size_of(zip_uint64_t index) {
    zip_stat_t status;
    if (zip_stat_index(archive_.get(), index, 0, &status) != 0)
      corrupt(zip_strerror(archive_.get()));
    return status.size;
  }

  void unpack(zip_uint64_t index, const std::function<void(std::string_view)>& take) {
    std::uint64_t left = size_of(index);
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member(
        zip_fopen_index(archive_.get(), index, 0), zip_fclose);
    if (!member) corrupt(zip_strerror(archive_.get()));
    while (const zip_int64_t count = zip_fread(member.get(), block_.data(), block_.size())) {
      if (count < 0) corrupt(zip_file_strerror(member.get()));
      if (static_cast<std::uint64_t>(count) > left)
        corrupt("a member expands past its stated size");
      left -= count;
      take({block_.data(), static_cast<std::size_t>(count)});
    }
  }

  [[noreturn]] void corrupt(const std::string& reason) const {
    throw Error({name_}, "this zip archive is corrupt: " + reason);
  }

  std::string name_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
  std::map<std::int64_t, zip_uint64_t> chunks_;
  std::uint64_t total_ = 0;
  std::size_t unit_size_ = 1;
  std::vector<char> block_ = std::vector<char>(1 << 18);
};

}  // namespace

std::unique_ptr<Reader> open_sigrok_session(const Descriptor& file, const std::string& name) {
  return std::make_unique<SessionReader>(file, name);
}

}  // namespace lcdsim::capture
