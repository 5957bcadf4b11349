#include "sim/capture/input_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "sim/capture/io/private_formats.h"
#include "sim/capture/sigrok/analog_lines.h"
#include "sim/capture/sigrok/session_reader.h"
#include "sim/capture/table/table_reader.h"
#include "sim/capture/vcd/readers.h"
#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

constexpr std::size_t kSniffedBytes = 1 << 14;
constexpr std::uint64_t kLongestCopy = 4ULL << 30;

bool is_fst(std::string_view start) {
  using namespace std::string_view_literals;
  // A header block of its fixed length, or a wrapper around gzip.
  return starts_with(start, "\0\0\0\0\0\0\0\x01\x49"sv) ||
         (starts_with(start, "\xFE\0\0"sv) && start.size() > 19 &&
          start.substr(17, 2) == "\x1F\x8B");
}

bool is_zip(std::string_view start) {
  return starts_with(start, "PK\x03\x04") || starts_with(start, "PK\x05\x06");
}

bool is_vcd(std::string_view start) {
  const std::string text = "\n" + to_lower(trim(start.substr(0, kSniffedBytes)));
  const auto keywords = {"date",  "version", "timescale",     "comment",
                         "scope", "var",     "enddefinitions"};
  return std::any_of(keywords.begin(), keywords.end(), [&](const std::string& keyword) {
    return contains(text, "\n$" + keyword) || contains(text, "$end $" + keyword);
  });
}

Descriptor copy_of(Stream& stream) {
  Descriptor copy = Descriptor::scratch();
  for (std::uint64_t size = 0; !stream.peek(1).empty(); stream.drop(stream.view().size())) {
    if ((size += stream.view().size()) > kLongestCopy) {
      throw Error({stream.name()}, "is longer than the limit of 4 GiB for piped FST and zip data");
    }
    copy.append(stream.view());
  }
  return copy;
}

}  // namespace

std::string source_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

InputFile::InputFile(const std::string& path, const std::vector<PinChoice>& choices)
    : name_(source_name(path)),
      file_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                        : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (file_.number() < 0)
    throw Error({name_}, fmt::format("cannot read: {}", std::strerror(errno)));
  if (path == "-" && isatty(file_.number()) != 0) {
    throw Error({name_}, "is a terminal; pipe a waveform in, or name its file");
  }
  try {
    reader_ = open_reader(choices);
  } catch (const Error&) {
    // A name decides only where the contents could not.
    if (const auto advice = advice_for_name(name_)) throw Error({name_}, *advice);
    throw;
  }
}

std::unique_ptr<Reader> InputFile::open_reader(const std::vector<PinChoice>& choices) {
  bool in_place = lseek(file_.number(), 0, SEEK_CUR) == 0;
  Stream bytes = file_stream(file_, name_);
  if (starts_with(bytes.peek(2), "\x1F\x8B")) {
    bytes = gunzipped(std::move(bytes));
    in_place = false;
  }
  const std::string_view start = bytes.peek(64);
  if (const auto advice = advice_for_content(start)) throw Error({name_}, *advice);
  if (const bool fst = is_fst(start); fst || is_zip(start)) {
    if (!in_place) copy_ = copy_of(bytes);
    const Descriptor& file = in_place ? file_ : copy_;
    return fst ? open_fst(file, name_, choices) : open_sigrok_session(file, name_);
  }

  Stream text = as_text(std::move(bytes));
  const std::string_view top = text.peek(kSniffedBytes);
  if (top.size() < kSniffedBytes && trim(top).empty()) throw Error({name_, 1}, "the file is empty");
  if (is_sigrok_dump(top.substr(0, kSniffedBytes)))
    return open_vcd(without_analog_lines(std::move(text)), choices);
  if (is_vcd(top)) return open_vcd(std::move(text), choices);
  if (top.substr(0, 256).find('\0') != std::string_view::npos) {
    throw Error({name_},
                "this is binary data of no known format. Readable are VCD, FST, sigrok "
                ".sr and CSV; export one of those");
  }
  return open_table(std::move(text));
}

}  // namespace lcdsim::capture
