#include "sim/regression/diff/golden.h"

#include "sim/output/wave/wave_recorder.h"
#include "sim/regression/diff/comparison.h"
#include "sim/support/text.h"

namespace lcdsim {

Golden::Golden(Bench& bench, std::filesystem::path file)
    : bench_(bench), file_(std::move(file)), pins_(bench.settings()) {
  if (to_lower(file_.extension().string()) != ".vcd") {
    throw Error({file_}, "a golden waveform's name must end in .vcd");
  }
  bench.observe(pins_);
}

void Golden::write(const std::filesystem::path& path) {
  // A change at the very last instant takes effect only once time has moved on.
  const Picoseconds end = bench_.now();
  bench_.advance(end + Picoseconds{1});
  AtomicFile file(path);
  write_wave(file, WaveFormat::Vcd, pin_contents(pins_, bench_.settings(), end));
  file.commit();
}

void Golden::compare(const Tolerance& tolerance) {
  std::error_code ignored;
  if (!std::filesystem::exists(file_, ignored)) {
    bench_.add({Rule::Golden, Cause::GoldenMissing, Severity::Error, bench_.now(), {file_}});
    return;
  }
  // Both sides go through the same reader, so that nothing but the pins can tell them apart.
  const TemporaryDirectory folder;
  const std::filesystem::path fresh = folder.path() / "this-run.vcd";
  write(fresh);
  const Comparison comparison =
      compare_recordings(Recording({file_}), Recording({fresh}), bench_.settings(), {tolerance});
  for (const Finding& finding : comparison.findings) bench_.add(finding);
  if (verdict_of(comparison.findings) == Verdict::Pass) {
    bench_.note({Setup::GoldenMatches, {file_.lexically_normal().string()}});
  } else {
    bench_.add({Rule::Golden,
                Cause::GoldenCompared,
                Severity::Note,
                bench_.now(),
                {file_, shell_word(file_.string())}});
  }
}

void Golden::update() {
  write(file_);
  bench_.note({Setup::GoldenWritten, {file_.string()}});
}

}  // namespace lcdsim
