#if LCDSIM_FSTAPI
#include <fstapi.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <mutex>

#include "sim/output/wave/wave_writer.h"
#include "sim/support/error.h"

namespace lcdsim {
namespace {

/// `Pointer` is to void in older releases of the library, and to a struct in newer ones.
template <typename Pointer>
using FstContext = std::unique_ptr<std::remove_pointer_t<Pointer>, void (*)(Pointer)>;

/// A lost signal, time or change gives another sum.
struct ChangeSum {
  std::uint64_t sum = 0;
  void add(std::uint64_t time, fstHandle handle) { sum += (time + 1) * (2 * handle + 1); }
};

std::optional<std::uint64_t> sum_in_file(const std::filesystem::path& path) {
  const FstContext<decltype(fstReaderOpen(""))> reader(fstReaderOpen(path.c_str()),
                                                       &fstReaderClose);
  if (!reader) return std::nullopt;
  ChangeSum found;
  while (const fstHier* item = fstReaderIterateHier(reader.get())) {
    if (item->htyp == FST_HT_VAR) found.add(0, item->u.var.handle);
  }
  fstReaderSetFacProcessMaskAll(reader.get());
  fstReaderIterBlocks2(
      reader.get(),
      [](void* sum, std::uint64_t time, fstHandle handle, const unsigned char* /*value*/) {
        static_cast<ChangeSum*>(sum)->add(time, handle);
      },
      [](void* sum, std::uint64_t time, fstHandle handle, const unsigned char* /*value*/,
         std::uint32_t /*size*/) { static_cast<ChangeSum*>(sum)->add(time, handle); },
      &found, nullptr);
  return found.sum;
}

/// After a failed write, closing would map side files past their ends and crash. So the writer
/// stays open, and is kept here so that it is no leak.
void abandon_fst_writer(void* context) {
  static std::mutex mutex;
  static auto* const abandoned = new std::vector<void*>;
  const std::lock_guard lock(mutex);
  abandoned->push_back(context);
}

/// fstapi ignores failed writes. So errno is watched around it, and the file is read back.
class FstWriter : public WaveWriter {
 public:
  FstWriter(const AtomicFile& file, const std::string& comment)
      : file_(file),
        side_file_([name = file.temporary_path().string() + ".hier"] { unlink(name.c_str()); }) {
    Cleanup::without_interruption([&] {
      context_.reset(fstWriterCreate(file.temporary_path().c_str(), 1));
      if (!context_) fail(errno);
    });
    fstWriterSetPackType(context_.get(), FST_WR_PT_LZ4);
    fstWriterSetTimescale(context_.get(), -12);
    fstWriterSetVersion(context_.get(), comment.c_str());
    fstWriterSetDate(context_.get(), "");
  }
  FstWriter(const FstWriter&) = delete;
  FstWriter& operator=(const FstWriter&) = delete;
  ~FstWriter() override {
    if (failed_) abandon_fst_writer(context_.release());
  }

 private:
  /// fstapi holds a whole block in memory, 128 MB unless told to end it sooner.
  static constexpr std::size_t kBlock = std::size_t{4} << 20;
  static constexpr std::size_t kBytesOfAChange = 8;

  void enter_scope(const std::string& name) override {
    fstWriterSetScope(context_.get(), FST_ST_VCD_MODULE, name.c_str(), nullptr);
  }
  void leave_scope() override { fstWriterSetUpscope(context_.get()); }
  void end_declarations() override { flush_side_files(); }

  void write_signal(const WaveSignal& signal, Handle handle, bool alias) override {
    constexpr std::array kTypes{FST_VT_VCD_WIRE, FST_VT_GEN_STRING, FST_VT_VCD_REAL};
    errno = 0;
    fstWriterCreateVar(context_.get(), kTypes.at(static_cast<int>(signal.kind)), FST_VD_IMPLICIT,
                       signal.width, signal.name.c_str(), alias ? handle + 1 : 0);
    written_.add(0, handle + 1);
    check_errno();
  }

  void write_time(Picoseconds time) override {
    if (block_size_ >= kBlock) {
      block_size_ = 0;
      flush_side_files();
      fstWriterFlushContext(context_.get());
    }
    now_ = time.count();
    errno = 0;
    fstWriterEmitTimeChange(context_.get(), now_);
    check_errno();
  }

  void write_value(Handle handle, WaveSignal::Kind kind, std::string_view value) override {
    block_size_ += value.size() + kBytesOfAChange;
    written_.add(now_, handle + 1);
    if (kind == WaveSignal::Kind::Text) {
      fstWriterEmitVariableLengthValueChange(context_.get(), handle + 1, value.data(),
                                             value.size());
    } else if (kind == WaveSignal::Kind::Real) {
      const double number = std::strtod(std::string(value).c_str(), nullptr);
      fstWriterEmitValueChange(context_.get(), handle + 1, &number);
    } else {
      fstWriterEmitValueChange(context_.get(), handle + 1, value.data());
    }
  }

  void close(Picoseconds /*end*/) override {
    flush_side_files();
    errno = 0;
    context_.reset();
    check_errno();
    if (sum_in_file(file_.temporary_path()) != written_.sum) fail(EIO);
  }

  /// Their streams are private to fstapi, so all are flushed.
  void flush_side_files() {
    errno = 0;
    if (std::fflush(nullptr) != 0) check_errno();
  }

  void check_errno() {
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO) fail(errno);
  }

  [[noreturn]] void fail(int error) {
    failed_ = true;
    throw Error({file_.path()}, std::string("cannot write: ") + std::strerror(error));
  }

  const AtomicFile& file_;
  Cleanup side_file_;  ///< fstapi makes one, and removes it only if all goes well.
  FstContext<decltype(fstWriterCreate("", 0))> context_{nullptr, &fstWriterClose};
  bool failed_ = false;
  std::uint64_t now_ = 0;
  std::size_t block_size_ = 0;
  ChangeSum written_;
};

}  // namespace

std::unique_ptr<WaveWriter> make_fst_writer(AtomicFile& file, const std::string& comment) {
  return std::make_unique<FstWriter>(file, comment);
}

}  // namespace lcdsim
#endif
