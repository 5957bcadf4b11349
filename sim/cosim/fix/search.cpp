#include "sim/cosim/fix/search.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cosim/fix/number_editor.h"
#include "sim/cosim/fix/pin_stage.h"
#include "sim/support/progress.h"

namespace lcdsim::fix {
namespace {

constexpr std::size_t kMostTrials = 40;
constexpr std::size_t kMostRetimings = 4;

/// Errors come first. Once the design passes, the two warnings of marginal hardware follow.
enum class Goal : std::uint8_t { Pass, Robustness };

bool counts(const Finding& finding, const BenchSettings& settings, Goal goal) {
  if (settings.waives(finding.rule)) return false;
  if (settings.must_fire && settings.must_fire->count(finding.rule) > 0) return false;
  if (finding.severity <= (settings.strict ? Severity::Warning : Severity::Error)) return true;
  return goal == Goal::Robustness &&
         (finding.rule == Rule::SlowOscillator || finding.rule == Rule::Glitch);
}

std::vector<Fault> faults_of(const TrialRun& run, Goal goal) {
  std::vector<Fault> faults = run.log->faults;
  for (const Finding& finding : run.result.findings) {
    if (is_short_interval(finding) && finding.at > run.result.duration)
      faults.push_back({finding, SIZE_MAX});
    const std::optional<Pulse>& read = run.log->first_read;
    if (finding.cause != Cause::SampledEarly || !read || !finding.measured) continue;
    // A design that samples as it lowers E is cured by a wider pulse.
    Finding wider(Rule::EnableWidth, finding.cause, finding.severity, read->fall);
    wider.measured = finding.measured;
    wider.required = finding.required;
    wider.at = read->rise + *finding.measured;
    if (wider.at == read->fall) faults.push_back({wider, SIZE_MAX});
  }
  const auto no_matter = [&](const Fault& fault) {
    return !counts(fault.finding, run.result.settings, goal);
  };
  faults.erase(std::remove_if(faults.begin(), faults.end(), no_matter), faults.end());
  return faults;
}

template <typename Test>
bool has_finding(const Trial& trial, Goal goal, Test test) {
  return std::any_of(trial.runs.begin(), trial.runs.end(), [&](const TrialRun& run) {
    std::vector<Finding> findings = run.result.findings;
    for (const Fault& fault : run.log->faults) findings.push_back(fault.finding);
    return std::any_of(findings.begin(), findings.end(), [&](const Finding& finding) {
      return counts(finding, run.result.settings, goal) && test(finding);
    });
  });
}

bool passes(const Trial& trial) {
  const auto passed = [](const TrialRun& run) { return run.result.verdict == Verdict::Pass; };
  return std::all_of(trial.runs.begin(), trial.runs.end(), passed) &&
         !has_finding(trial, Goal::Pass, is_short_interval);
}

bool yields_to_retiming(const Finding& finding) {
  return finding.rule == Rule::Glitch ||
         (finding.rule != Rule::EnableCycle && index_of(finding.rule) < kPulseRules);
}

/// A timer to lengthen, and the faults that it should mend, each with the number of its run.
struct Wish {
  Lengthening lengthening;
  std::vector<std::pair<std::size_t, Fault>> faults;
};

class Search {
 public:
  Search(const Runner& runner, const Trial& original)
      : runner_(runner), intent_(original, runner), best_(original) {}

  void pursue(Goal goal) {
    goal_ = goal;
    while (turn_numbers()) {
    }
    if (retimed_ || !has_finding(best_, goal, yields_to_retiming) || !retime()) return;
    while (turn_numbers()) {
    }
  }

  /// Each step towards robustness is kept only if the design passes after it.
  void polish() {
    cure_ = best_;
    pursue(Goal::Robustness);
    best_ = *cure_;
  }

  [[nodiscard]] const Trial& best() const { return best_; }
  [[nodiscard]] std::size_t trials() const { return trials_; }
  [[nodiscard]] bool met_divider() const { return met_divider_; }

 private:
  /// Unset unless it runs, leaves no finding that is `unwanted`, and sends what it should.
  std::optional<Trial> attempt(const std::vector<Edit>& edits,
                               bool (*unwanted)(const Finding&) = nullptr) {
    if (edits.empty() || trials_ >= kMostTrials) return std::nullopt;
    ++trials_;
    if (progress_.due()) progress_.show(fmt::format("patch {}", trials_));
    try {
      Trial trial(best_.copy->edited(edits), runner_);
      const auto broken = [](const Finding& finding) { return finding.rule == Rule::Design; };
      const bool sound = has_finding(best_, goal_, broken) || !has_finding(trial, goal_, broken);
      const bool served = unwanted == nullptr || !has_finding(trial, goal_, unwanted);
      if (sound && served && intent_.is_kept_by(trial)) return trial;
    } catch (const Error&) {
      return std::nullopt;  // The tools refuse this patch; another may do.
    }
    return std::nullopt;
  }

  void accept(Trial trial) {
    best_ = std::move(trial);
    accounts_.clear();
    if (cure_ && passes(best_)) cure_ = best_;
  }

  /// Names a way to turn a dial in any draft that has the same lines.
  [[nodiscard]] std::string key_of(const trace::Dial& dial, std::size_t way) const {
    const written::Range words =
        dial.settings.empty() ? dial.carriers[0]->name.range() : dial.settings[0].constant.words;
    const std::uint32_t line = words.front().line;
    return fmt::format("{}:{}:{}:{}", best_.copy->original_of(words.file->path).string(), line,
                       words.begin - words.file->first_on(line), way);
  }

  void add_wish(std::size_t run, const Fault& fault, const Account& account,
                std::map<std::string, Wish>& wishes) {
    const Picoseconds shortfall = fault.finding.required.value() - fault.finding.measured.value();
    if (fault.finding.cause == Cause::ChangedWhileEnabled) return;
    for (const trace::Dial& dial : account.dials) {
      met_divider_ = met_divider_ || dial.timer.divides_clock;
      for (std::size_t way = 0; way < ways_to_turn(dial, best_.runs[run].result.clock); ++way) {
        if (failed_.count(key_of(dial, way)) > 0) continue;
        Wish& wish = wishes[key_of(dial, way)];
        const Picoseconds step = dial.timer.step + Picoseconds{1};
        const auto counts = static_cast<std::uint64_t>((shortfall + step - Picoseconds{1}) / step);
        if (counts > wish.lengthening.counts) wish.lengthening = {&dial, counts, way};
        wish.faults.emplace_back(run, fault);
        return;
      }
    }
  }

  /// Of the first design that has any.
  std::map<std::string, Wish> wishes() {
    std::map<std::string, Wish> all;
    for (std::size_t index = 0; index < best_.runs.size(); ++index) {
      const TrialRun& run = best_.runs[index];
      if (!all.empty() && run.inspector != best_.runs[index - 1].inspector) break;
      const std::vector<Fault> faults = faults_of(run, goal_);
      const auto [known, fresh] = accounts_.try_emplace({index, goal_});
      if (fresh) {
        std::vector<Finding> findings;
        findings.reserve(faults.size());
        for (const Fault& fault : faults) findings.push_back(fault.finding);
        known->second =
            run.inspector->account_for(findings, run.result, Inspector::Effort::Thorough);
      }
      for (std::size_t fault = 0; fault < faults.size(); ++fault) {
        add_wish(index, faults[fault], known->second[fault], all);
      }
    }
    return all;
  }

  [[nodiscard]] bool helped(const Wish& wish, const Trial& trial) const {
    return std::any_of(wish.faults.begin(), wish.faults.end(), [&](const auto& entry) {
      const Fault& old = entry.second;
      const std::vector<Fault> left = faults_of(trial.runs[entry.first], goal_);
      return std::none_of(left.begin(), left.end(), [&](const Fault& fault) {
        return fault.finding.rule == old.finding.rule &&
               fault.accesses_before == old.accesses_before &&
               fault.finding.measured <= old.finding.measured;
      });
    });
  }

  /// All wishes are tried at once, and one by one after that has gone wrong. False when none is
  /// left.
  bool turn_numbers() {
    std::map<std::string, Wish> wanted = wishes();
    if (wanted.empty() || trials_ >= kMostTrials) return false;
    if (singly_) wanted.erase(std::next(wanted.begin()), wanted.end());
    std::vector<Lengthening> lengthenings;
    lengthenings.reserve(wanted.size());
    for (const auto& [key, wish] : wanted) lengthenings.push_back(wish.lengthening);
    const std::size_t run = wanted.begin()->second.faults[0].first;
    std::optional<Trial> trial = attempt(lengthen(lengthenings, best_.runs[run].result.clock));
    if (!trial && wanted.size() > 1) return singly_ = true;
    const std::size_t failures = failed_.size();
    for (const auto& [key, wish] : wanted) {
      if (!trial || !helped(wish, *trial)) failed_.insert(key);
    }
    if (trial && failed_.size() == failures) accept(std::move(*trial));
    return true;
  }

  bool retime() {
    const TrialRun& first = best_.runs[0];
    const Subject& subject = first.inspector->subject();
    if (!first.result.clock) return false;
    PulseRoom room;
    std::set<PinRole> moving;
    bool reads = false;
    for (const TrialRun& run : best_.runs) {
      room.add(run.result, run.log->shortest_gap);
      moving.insert(run.log->moving.begin(), run.log->moving.end());
      reads = reads || run.log->first_read;
    }
    // Board delays and a design that uses both edges of its clock can take a cycle more.
    const Picoseconds cycle = first.result.clock->period();
    std::vector<Retiming> plans;
    for (const Picoseconds spare : {Picoseconds{}, cycle}) {
      std::size_t taken = 0;
      for (const Retiming& plan : room.retimings(cycle, spare)) {
        const bool blinds = plan.holds_data && reads && !subject.wiring->pins.split &&
                            subject.wiring->can_read(*subject.design);
        if (!blinds && ++taken <= kMostRetimings / 2) plans.push_back(plan);
      }
    }
    for (Retiming& plan : plans) {
      plan.starts_high = first.log->starts_high;
      std::optional<Trial> trial =
          attempt(add_pin_stage(plan, first.inspector->library(), *subject.design, *subject.wiring,
                                moving, *first.result.clock),
                  yields_to_retiming);
      if (!trial) continue;
      accept(std::move(*trial));
      failed_.clear();
      return retimed_ = true;
    }
    return false;
  }

  const Runner& runner_;
  Intent intent_;
  Trial best_;
  std::optional<Trial> cure_;
  Goal goal_ = Goal::Pass;
  std::map<std::pair<std::size_t, Goal>, std::vector<Account>> accounts_;  ///< Of the best, by run.
  std::set<std::string> failed_;
  std::size_t trials_ = 0;
  bool singly_ = false;
  bool retimed_ = false;
  bool met_divider_ = false;
  Progress progress_{"Trying"};
};

}  // namespace

Cure find_cure(const Runner& runner) {
  Trial original({}, runner);
  Cure cure;
  FixResult& result = cure.result;
  if (passes(original)) {
    result.outcome = FixResult::Outcome::AlreadyPasses;
    result.before = result.after = original.results();
    return cure;
  }
  Search search(runner, original);
  search.pursue(Goal::Pass);
  if (passes(search.best())) {
    search.polish();
    result.outcome = FixResult::Outcome::Cured;
    cure.patch = search.best().copy->draft();
  }
  result.before = original.results();
  result.after = search.best().results();
  // A line of a copy is none of the user's.
  const bool untouched = search.best().copy == original.copy;
  for (std::size_t index = 0; index < result.after.size(); ++index) {
    RunResult& run = result.after[index];
    if (untouched) original.runs[index].inspector->point_at_source(run);
    for (Finding& finding : run.findings) {
      if (!untouched) finding.source.clear();
    }
  }
  result.trials = search.trials();
  result.met_divider = search.met_divider();
  return cure;
}

}  // namespace lcdsim::fix
