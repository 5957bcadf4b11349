// FST for a build that has no FST library: a VCD, which GTKWave's vcd2fst then converts.
#include <fcntl.h>

#include "sim/capture/vcd/body.h"
#include "sim/capture/vcd/fst_child.h"
#include "sim/output/wave/wave_writer.h"
#include "sim/support/error.h"
#include "sim/support/process.h"

namespace lcdsim {
namespace {

/// A lost signal, time or change gives another sum.
struct VcdSum final : capture::VcdListener {
  std::uint64_t sum = 0;

  void declare(std::uint64_t /*key*/, const std::vector<std::string>& /*scope*/,
               const std::string& /*name*/, const std::string& /*type*/, int /*width*/) override {
    ++sum;
  }
  void change(std::uint64_t ticks, std::uint64_t /*key*/, std::string_view /*value*/) override {
    sum += ticks + 1;
  }
};

/// `as_vcd` opens the file as text.
template <typename Opener>
std::uint64_t sum_of_wave(const std::filesystem::path& path, Opener as_vcd) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  capture::VcdTokens tokens(as_vcd(file, path));
  VcdSum found;
  static_cast<void>(capture::read_vcd_header(tokens, {}, &found));
  capture::read_vcd_changes(tokens, found);
  return found.sum;
}

class Vcd2FstWriter final : public WaveWriter {
 public:
  Vcd2FstWriter(const AtomicFile& file, const std::string& comment)
      : file_(file),
        program_(require_program("vcd2fst", "writing FST", "gtkwave")),
        vcd_(folder_.path() / "wave.vcd"),
        writer_(make_vcd_writer(vcd_, comment)) {
    require_program("fst2vcd", "writing FST", "gtkwave");
  }

 private:
  // The VCD writer follows the scopes and the time by itself.
  void enter_scope(const std::string& /*name*/) override {}
  void leave_scope() override {}
  void end_declarations() override {}
  void write_time(Picoseconds time) override { now_ = time; }

  void write_signal(const WaveSignal& signal, Handle handle, bool alias) override {
    writer_->declare(signal, alias ? std::optional(handle) : std::nullopt);
  }
  void write_value(Handle handle, WaveSignal::Kind /*kind*/, std::string_view value) override {
    writer_->change(now_, handle, value);
  }

  void close(Picoseconds end) override {
    writer_->finish(end);
    if (!converted()) {
      throw Error({file_.path()}, "cannot write: vcd2fst did not complete it; is a disk full?");
    }
  }

  /// vcd2fst ignores failed writes and may leave side files. So it works in our own folder, and
  /// what it wrote is read back.
  bool converted() {
    const std::filesystem::path fst = folder_.path() / "wave.fst";
    try {
      vcd_.commit();
      if (!run_program({{program_, vcd_.path(), fst}}, std::chrono::hours{1}).exit.ok())
        return false;
      std::error_code failure;
      return sum_of_wave(fst, capture::run_fst2vcd) ==
                 sum_of_wave(vcd_.path(), capture::file_stream) &&
             copy_file(fst, file_.temporary_path(),
                       std::filesystem::copy_options::overwrite_existing, failure);
    } catch (const Error&) {
      return false;
    }
  }

  const AtomicFile& file_;
  std::filesystem::path program_;
  TemporaryDirectory folder_;
  AtomicFile vcd_;
  std::unique_ptr<WaveWriter> writer_;
  Picoseconds now_{};
};

}  // namespace

std::unique_ptr<WaveWriter> make_vcd2fst_writer(AtomicFile& file, const std::string& comment) {
  return std::make_unique<Vcd2FstWriter>(file, comment);
}

#if !LCDSIM_FSTAPI
std::unique_ptr<WaveWriter> make_fst_writer(AtomicFile& file, const std::string& comment) {
  return make_vcd2fst_writer(file, comment);
}
#endif

}  // namespace lcdsim
