#include "sim/capture/recording.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/output/wave/wave_recorder.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"
#include "tests/harness/property.h"

namespace lcdsim::test {
namespace {

BenchSettings on_module(const std::string& module) {
  BenchSettings settings;
  settings.profile = find_profile(module);
  return settings;
}

RunResult check_file(const std::filesystem::path& wave) {
  const Recording recording({wave});
  Bench bench(recording.settle(on_module(recording.module().value())));
  recording.play(bench);
  return bench.finish();
}

RunResult run_to_file(const BusScript& script, const BenchSettings& settings,
                      const std::filesystem::path& wave) {
  Bench bench(settings);
  record_wave(bench, wave);
  script.play(bench);
  return bench.finish();
}

void require_same_result(const RunResult& checked, const RunResult& run) {
  for (std::size_t index = 0; index < kPulseRules; ++index) {
    INFO(name_of(rule_at(index)));
    CHECK(checked.margins[index].worst == run.margins[index].worst);
    CHECK(checked.margins[index].measured == run.margins[index].measured);
    CHECK(checked.margins[index].verdict() == run.margins[index].verdict());
  }
  CHECK(checked.screen.same_contents(run.screen));
  CHECK(checked.activity.dropped == run.activity.dropped);
  CHECK(checked.duration == run.duration);
  CHECK(checked.verdict == run.verdict);
}

TEST_CASE("Any sequence of pin levels comes back from a VCD and from an FST") {
  const Workspace folder;
  const auto wave = folder.path(GENERATE("pins.vcd", "pins.fst"));
  BenchSettings settings = on_module("jhd404a");
  settings.options.origin = Origin::Recorded;
  // The FST library's large buffers make each case slow under the sanitizers.
  const int cases = wave.extension() == ".fst" ? 30 : 200;
  CHECK(holds(
      [&] {
        const auto drawn = [](std::int64_t low, std::int64_t past) {
          return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, past));
        };
        settings.options.start = Picoseconds{drawn(-1, 2) * drawn(0, 1'000'000'000)};
        std::vector<BusScript::Change> changes;
        Picoseconds time = settings.options.start;
        Pins pins;
        for (std::int64_t left = drawn(1, 40); left > 0; --left) {
          for (std::int64_t lines = drawn(1, 6); lines > 0; --lines) {
            set_level(pins, role_at(drawn(0, kPinLines)), static_cast<Level>(drawn(0, 4)));
          }
          if (changes.empty() || changes.back().second != pins) changes.emplace_back(time, pins);
          time += Picoseconds{drawn(1, std::int64_t{2} << drawn(0, 45))};
        }
        Bench bench(settings);
        record_wave(bench, wave);
        for (const auto& [when, levels] : changes) bench.apply(when, levels);
        bench.advance(time);
        static_cast<void>(bench.finish());

        std::vector<BusScript::Change> read;
        Recording({wave}).replay(settings.profile.supply,
                                 [&](Picoseconds when, const Pins& levels) {
                                   read.emplace_back(when, levels);
                                   return true;
                                 });
        RC_ASSERT(read == changes);
      },
      cases));
}

TEST_CASE("A written waveform checks to the same margins and screen as its run") {
  const Workspace folder;
  const auto wave = folder.path(GENERATE("run.vcd", "run.fst"));
  BusScript script(GENERATE(4, 8));
  BenchSettings settings = on_module("jhd659");

  SECTION("with reads, and a pulse that is too short") {
    script.initialise().text("Hello").instruction(0x81).read(Access::ReadData);
    script.width = 449ns;
    script.read(Access::ReadStatus).text("!");
    const RunResult run = run_to_file(script, settings, wave);
    CHECK(row_of(run.screen, 0) == "He!lo");
    CHECK(run.margins[index_of(Rule::EnableWidth)].worst == 449ns);
    require_same_result(check_file(wave), run);
  }
  SECTION("with writes that only a slow oscillator drops") {
    settings.options.fosc = Frequency{125e3};
    const RunResult run = run_to_file(script.initialise().text("Hello"), settings, wave);
    CHECK(run.activity.dropped > 0);
    require_same_result(check_file(wave), run);
  }
  SECTION("on both halves of a 40x4") {
    script.enables = {true, true};
    script.initialise().enables = {false, true};
    const RunResult run = run_to_file(script.text("Lower"), on_module("jhd404a"), wave);
    CHECK(row_of(run.screen, 2) == "Lower");
    require_same_result(check_file(wave), run);
  }
  SECTION("and a sampled capture that starts mid-stream does not become exact") {
    settings.options.origin = Origin::Recorded;
    settings.options.sample_period = 200ns;
    settings.options.mid_stream = MidStream{script.bus_width == 4, {}};
    const RunResult run = run_to_file(script.instruction(0x80).text("Hi"), settings, wave);
    CHECK(run.verdict == Verdict::Inconclusive);
    require_same_result(check_file(wave), run);
  }
}

}  // namespace
}  // namespace lcdsim::test
