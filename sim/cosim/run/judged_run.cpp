#include "sim/cosim/run/judged_run.h"

#include <algorithm>

#include "sim/cosim/run/bench_feed.h"
#include "sim/cosim/run/clock_trial.h"
#include "sim/cosim/run/reset_length.h"
#include "sim/cosim/run/run_report.h"
#include "sim/judge/clock_advice.h"
#include "sim/support/files.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// About a second of work, of either kind.
WatchLimits limits_for(const Subject& subject) {
  constexpr std::uint64_t kCyclesLikeAPulse = 250;
  return {std::chrono::seconds{60}, subject.pace,
          std::max<std::uint64_t>(subject.pace / kCyclesLikeAPulse, 4000)};
}

bool died(const RunEnd& end) {
  return end.halt &&
         (end.halt->kind == DesignHalt::Kind::Hang || end.halt->kind == DesignHalt::Kind::Crash);
}

/// One course of the design, and the benches that it suits.
class JudgedRun {
 public:
  JudgedRun(const Subject& subject, const std::vector<Bench*>& benches,
            const SimulationOptions& options, std::uint64_t events_had)
      : subject_(subject),
        options_(options),
        plan_(plan_for(subject, benches.front()->settings())) {
    first_plan_ = plan_;
    first_plan_.show_output = options.show_output && events_had == 0;
    first_plan_.hazards = hazards_to_watch(subject);
    if (options.trace_internals) dump_folder_ = std::make_shared<TemporaryDirectory>();
    if (!plan_.duration && !plan_.script->stop_after_steps) {
      first_plan_.watch = limits_for(subject);
    } else {
      first_plan_.dump = dump_path();
    }
    feed_.emplace(benches, first_plan_, options, events_had);
  }

  RunEnd judge() {
    RunEnd end = play(first_plan_, *feed_);
    ReadRecord* record = &feed_->record;
    std::optional<BenchFeed> second_feed;
    if (moves_stop(end) || (dump_folder_ && first_plan_.dump.empty())) {
      RunPlan second = plan_;
      second.dump = dump_path();
      second_feed.emplace(feed_->benches, plan_, options_, feed_->events_had);
      const RunEnd again = play(second, *second_feed);
      end.stop = again.stop;
      record = &second_feed->record;
    }
    record->set_end(end.stop);
    if (end.watch && end.watch->later_stop) end.stop.reason = StopReason::FirstScreenDone;
    if (subject_.ends_at_fault && end.stop.reason == StopReason::Duration)
      end.stop.reason = StopReason::AfterFault;
    const bool whole = !died(end) || end.watch;
    for (std::size_t index = 0; index < benches().size(); ++index) report(end, index, whole);
    if (!whole) return end;
    // An expander reads its port whole bytes after it has raised E.
    const bool reads_pins = plan_.answers && !subject_.wiring->pins.serial;
    if (reads_pins && benches().front()->module().activity().reads > 0) {
      check_read_delay(plan_, *record, end.stop.bus_clock, *benches().front());
    }
    for (std::size_t index = 0; index < benches().size(); ++index) advise(end, index);
    return end;
  }

  /// Judges what the benches have had so far.
  void interrupt() {
    for (std::size_t index = 0; index < benches().size() && !reported_; ++index) {
      report_interruption(feed_->settled, reached_, *benches()[index]);
      if (feed_->settled) hand_over_watch(index, reached_);
    }
  }

  [[nodiscard]] const std::vector<Bench*>& benches() const { return feed_->benches; }
  [[nodiscard]] std::uint64_t events_shared() const { return feed_->events_shared; }

 private:
  [[nodiscard]] std::filesystem::path dump_path() const {
    return dump_folder_ ? dump_folder_->path() / "design.dump" : std::filesystem::path();
  }

  RunEnd play(const RunPlan& plan, BenchFeed& feed) {
    try {
      RunEnd end = play_run_guarded(plan, feed);
      reached_ = std::max(reached_, end.watch ? end.watch->time : end.stop.time);
      return end;
    } catch (const Interrupted& interrupted) {
      reached_ = std::max(reached_, interrupted.time);
      throw;
    }
  }

  /// Whether the first screen went on after the stop. One that is as expected there stays.
  bool moves_stop(RunEnd& end) {
    if (!end.watch || !end.watch->later_stop) return false;
    Bench& bench = *benches().front();
    bench.advance(end.stop.time);
    const std::vector<RowExpectation>& rows = bench.settings().rows;
    const bool met = std::all_of(rows.begin(), rows.end(), [&](const RowExpectation& row) {
      return !check_row(bench.module().screen(), bench.settings().profile.rom, row, {});
    });
    if (rows.empty() ? options_.has_golden : met) {
      end.watch->later_stop.reset();
      return false;
    }
    plan_.duration = end.watch->later_stop;
    return true;
  }

  void hand_over_watch(std::size_t index, Picoseconds end) {
    Bench& watcher = feed_->watchers[index];
    watcher.advance(end);
    const RunResult watched = watcher.finish();
    late_findings_.push_back(watched.findings);
    benches()[index]->set_watched(watched);
  }

  void report(const RunEnd& end, std::size_t index, bool whole) {
    reported_ = true;
    Bench& bench = *benches()[index];
    report_end(end, first_plan_, bench);
    if (end.watch) hand_over_watch(index, std::max(end.watch->time, end.stop.time));
    if (!end.halt && plan_.script->steps.empty() && bench.module().activity().pulses == 0) {
      for (const SetupNote& cure : cures_for_silence(*subject_.design, *subject_.wiring)) {
        bench.note(cure);
      }
    }
    if (dump_folder_ && whole) bench.include_dump(dump_path(), dump_folder_);
  }

  void advise(const RunEnd& end, std::size_t index) {
    if (!end.stop.bus_clock || !options_.advise_on_clock) return;
    Bench& bench = *benches()[index];
    std::vector<Finding> findings = bench.findings_so_far();
    if (end.watch) {
      findings.insert(findings.end(), late_findings_[index].begin(), late_findings_[index].end());
    }
    const auto gives_cycles = [](const Finding& finding) { return finding.required.has_value(); };
    if (std::any_of(findings.begin(), findings.end(), gives_cycles)) {
      if (const std::optional<Frequency> divided = measure_divided_clock(subject_)) {
        bench.set_counted_clock(*divided);
        bench.note({Setup::AdviceCountsDivided, {format_frequency(*divided)}});
      }
    }
    Picoseconds duration = end.stop.time;
    for (const Finding& finding : findings) {
      // Far enough to see what follows a late fault.
      if (scales_with_clock(finding) && finding.at > end.stop.time) {
        duration = std::max(duration, finding.at + end.stop.time);
      }
    }
    bench.set_clock_trial(
        try_slower_clocks(subject_, bench.settings(), findings, *end.stop.bus_clock, duration));
  }

  const Subject& subject_;
  const SimulationOptions& options_;
  RunPlan plan_;        ///< Gives what the benches get.
  RunPlan first_plan_;  ///< The same, with the watch after it.
  std::shared_ptr<TemporaryDirectory> dump_folder_;
  std::optional<BenchFeed> feed_;
  std::vector<std::vector<Finding>> late_findings_;  ///< By bench.
  Picoseconds reached_{};
  bool reported_ = false;
};

void judge_benches(const Subject& subject, const std::vector<Bench*>& benches,
                   const SimulationOptions& options, std::uint64_t events_had, RunEnds& ends) {
  JudgedRun run(subject, benches, options, events_had);
  try {
    const RunEnd end = run.judge();
    for (const Bench* bench : run.benches()) ends[bench] = end;
  } catch (const Interrupted&) {
    run.interrupt();
    for (Bench* bench : benches) bench->interrupt();
    return;
  }
  for (std::size_t index = run.benches().size(); index < benches.size(); ++index) {
    judge_benches(subject, {benches[index]}, options, run.events_shared(), ends);
  }
}

}  // namespace

RunEnds judge_design(const Subject& subject, const std::vector<Bench*>& benches,
                     const SimulationOptions& options) {
  const Interruptible interruptible;
  RunEnds ends;
  judge_benches(subject, benches, options, 0, ends);
  return ends;
}

}  // namespace lcdsim
