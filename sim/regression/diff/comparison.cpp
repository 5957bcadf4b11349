#include "sim/regression/diff/comparison.h"

#include "sim/output/wave/diff_wave.h"
#include "sim/regression/diff/diff_findings.h"

namespace lcdsim {
namespace {

/// Each reading is less than a period off. At one rate, two readings of an interval are neighbours
/// on one grid. The last term allows for times that the files have rounded.
Picoseconds sampling_leeway(Picoseconds golden, Picoseconds fresh) {
  const Picoseconds leeway = golden == fresh ? golden : golden + fresh;
  return leeway + leeway / 64;
}

struct PlayedSide {
  PlayedSide(const Recording& recording, BenchSettings settings, const DiffOptions& options) {
    settings.name = recording.name();
    settings = recording.settle(std::move(settings));
    settings.options.powered_for.reset();  // With it, a shift in time could drop the first writes.
    Bench bench(std::move(settings));
    bench.record(log);
    if (options.keep_history) bench.keep_history();
    if (options.wave) tracks.emplace(bench);
    recording.play(bench);
    run = bench.finish();
  }

  std::shared_ptr<AccessLog> log = std::make_shared<AccessLog>();
  std::optional<SideTracks> tracks;
  RunResult run;
};

}  // namespace

Comparison compare_recordings(const Recording& golden, const Recording& fresh,
                              const BenchSettings& settings, const DiffOptions& options) {
  BenchSettings decoding;
  decoding.profile = settings.profile;
  decoding.options.fosc = settings.options.fosc;
  PlayedSide golden_side(golden, decoding, options);
  PlayedSide new_side(fresh, decoding, options);

  Comparison result;
  result.golden = std::move(golden_side.run);
  result.fresh = std::move(new_side.run);
  result.tolerance = options.tolerance;
  result.strict = settings.strict;
  result.sampling = sampling_leeway(result.golden.settings.options.sample_period,
                                    result.fresh.settings.options.sample_period);
  result.differences =
      find_differences(*golden_side.log, *new_side.log, {options.tolerance, result.sampling},
                       options.keep_history ? History::kLimit : 0);
  result.findings = diff_findings(result);
  result.verdict =
      verdict_of(result.findings, settings.strict ? Severity::Warning : Severity::Error);
  if (options.wave && golden_side.tracks && new_side.tracks) {
    write_diff_wave(*options.wave, result, *golden_side.tracks, *new_side.tracks);
  }
  return result;
}

}  // namespace lcdsim
