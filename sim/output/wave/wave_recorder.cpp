#include "sim/output/wave/wave_recorder.h"

#include <algorithm>

#include "sim/judge/stamp.h"
#include "sim/output/wave/decoded_tracks.h"
#include "sim/output/wave/layout.h"

namespace lcdsim {
namespace {

using namespace std::chrono_literals;

constexpr std::uint64_t kWritesInView = 20;

class WaveRecorder : public Recorder {
 public:
  WaveRecorder(Bench& bench, std::filesystem::path path)
      : path_(std::move(path)), pins_(bench.settings()), decoded_(bench.settings()) {
    bench.observe(pins_);
    bench.observe(decoded_);
  }

  void include_dump(const std::filesystem::path& dump) override { dump_ = dump; }

  /// Remembers where the first text is written, which is what a clean run opens on.
  void on_transfer(const Transfer& transfer, const ControllerState& /*state*/) override {
    if (transfer.access != Access::WriteData || transfer.in_cgram) return;
    if (writes_ == 0) text_from_ = transfer.start;
    // A long pause would squeeze the characters out of sight.
    const bool close_by = writes_ < 2 || transfer.end - text_to_ < 4 * (text_to_ - text_from_);
    if (writes_ < kWritesInView && close_by) text_to_ = transfer.end;
    writes_ = close_by ? writes_ + 1 : kWritesInView;
  }

  void commit(const RunResult& run) override {
    WaveContents contents =
        pin_contents(pins_, run.settings, run.settings.options.start + run.duration);
    const Picoseconds shift = contents.groups[0].shift;
    contents.groups.push_back({"Decoded", decoded_.tracks(), shift});
    contents.dump = dump_;
    write_view(path_, contents, view_of(run, shift));
  }

 private:
  /// Opens on the first error that has a pulse, else on the first text, else on everything.
  [[nodiscard]] Layout view_of(const RunResult& run, Picoseconds shift) const {
    const std::vector<Finding>& findings = run.findings;
    Layout layout;
    for (const Finding& finding : findings) {
      layout.mark(finding.at + shift, name_of(finding.rule));
    }
    const Picoseconds start = run.settings.options.start;
    Picoseconds from = writes_ > 0 ? text_from_ : start;
    Picoseconds to = writes_ > 0 ? text_to_ : start + run.duration;
    Picoseconds margin = (to - from) / 10;
    const auto found = std::find_if(findings.begin(), findings.end(), [](const Finding& finding) {
      return finding.pulse && finding.severity == Severity::Error;
    });
    if (found != findings.end()) {
      const Finding& first = *found;
      from = first.previous ? first.previous->start : first.pulse->rise;
      to = std::max(first.at, first.pulse->fall);
      margin = std::max<Picoseconds>(to - from, 1500ns);
    }
    layout.from = std::max(from - margin, start) + shift;
    layout.to = to + margin + shift;
    return layout;
  }

  std::filesystem::path path_;
  PinTracks pins_;
  DecodedTracks decoded_;
  std::optional<std::filesystem::path> dump_;
  std::uint64_t writes_ = 0;
  Picoseconds text_from_{};
  Picoseconds text_to_{};
};

}  // namespace

void record_wave(Bench& bench, const std::filesystem::path& path) {
  bench.record(std::make_shared<WaveRecorder>(bench, path));
}

WaveContents pin_contents(PinTracks& pins, const BenchSettings& settings, Picoseconds end) {
  const Picoseconds shift = std::max(-settings.options.start, Picoseconds{});
  return {format_stamp({settings.profile.name, settings.options}),
          {{"Pins", pins.tracks(), shift}},
          end + shift};
}

}  // namespace lcdsim
