#include "sim/cosim/trace/inspector.h"

#include <algorithm>

#include "sim/cosim/trace/edge_maker.h"
#include "sim/design/netlist/held_nets.h"
#include "sim/design/ports/lcd_cone.h"
#include "sim/design/written/knobs.h"

namespace lcdsim {
namespace {

using trace::kBlur;
using Lines = std::vector<PinRole>;

/// How many clock edges may be read one by one, at a few dozen registers each.
constexpr double kThoroughEdges = 12e6;
constexpr double kQuickEdges = 5e5;
constexpr int kCyclesOfLead = 64;

/// An interval at the module, and the lines that may have opened and closed it.
struct ShortInterval {
  Period period;
  Lines opening;
  Lines closing;
};

ShortInterval interval_of(const Finding& fault) {
  const Lines enable{PinRole::E, PinRole::E2};
  const Lines control{PinRole::Rs, PinRole::Rw};
  Lines data;
  for (int line = 7; line >= 0; --line) data.push_back(data_line(line));
  const Picoseconds length = std::chrono::abs(fault.measured.value());
  const Period period{fault.at - length, fault.at};
  if (fault.cause == Cause::ChangedWhileEnabled) return {period, control, enable};
  switch (fault.rule) {
    case Rule::AddressSetup: return {period, control, enable};
    case Rule::AddressHold: return {period, enable, control};
    case Rule::DataSetup: return {period, data, enable};
    case Rule::DataHold: return {period, enable, data};
    case Rule::PowerOn: return {{{}, fault.at}, {}, enable};
    default: return {period, enable, enable};
  }
}

std::vector<Period> merged(std::vector<Period> periods) {
  std::sort(periods.begin(), periods.end(),
            [](const Period& a, const Period& b) { return a.from < b.from; });
  std::vector<Period> apart;
  for (const Period& period : periods) {
    if (apart.empty() || period.from > apart.back().to + kBlur) apart.push_back(period);
    apart.back().to = std::max(apart.back().to, period.to);
  }
  return apart;
}

class Deaf : public RunListener {
  bool on_event(const RunEvent& /*event*/) override { return true; }
};

/// One replay, and the questions put to it.
class Replayed {
 public:
  Replayed(const Subject& subject, const RunResult& run, const trace::SourceFinder& finder,
           Inspector::Effort effort)
      : subject_(subject),
        run_(run),
        finder_(finder),
        lcd_(*subject.design, *subject.wiring),
        equations_(lcd_.index),
        cycle_(run.clock ? run.clock->period() : Picoseconds{}) {
    for (const netlist::NetId net : netlist::held_nets(lcd_.netlist)) {
      const netlist::Net& held = lcd_.netlist.nets[net];
      if (!lcd_.cone.has(net) || held.words > 0) continue;
      watch_.held.push_back({net, held.width});
      if (equations_.clocked_by(net) != nullptr) search_.registers.push_back(net);
    }
    for (const netlist::PortNets& port : lcd_.netlist.ports) watch_.inputs.push_back(port.in);
    for (const auto& bit : subject.wiring->pins.lines) {
      if (bit) search_.pins.push_back(lcd_.driven(*bit));
    }
    search_.cycle = cycle_;
    edges_left_ = (effort == Inspector::Effort::Quick ? kQuickEdges : kThoroughEdges) /
                  (1 + static_cast<double>(watch_.held.size()) / 64);
  }

  /// Plans to log the interval; or only its two ends, where it would cost too much.
  bool plan(const Period& interval) {
    const auto& delays = run_.settings.board.delays;
    const Picoseconds lead =
        *std::max_element(delays.begin(), delays.end()) + kCyclesOfLead * cycle_ + 2 * kBlur;
    const auto add = [&](Picoseconds from, Picoseconds to) {
      watch_.periods.push_back({std::max(from - lead, Picoseconds{}), to + kBlur});
    };
    const Picoseconds length = interval.to - interval.from;
    const double edges = run_.clock ? 2.5 * run_.clock->cycles_in(length) : 0;
    if (edges > edges_left_) {
      add(interval.from, interval.from);
      add(interval.to, interval.to);
      return false;
    }
    edges_left_ -= edges;
    add(interval.from - length / 4, interval.to);
    return true;
  }

  void play() {
    watch_.periods = merged(std::move(watch_.periods));
    RunPlan plan = plan_for(subject_, run_.settings);
    plan.duration = watch_.periods.back().to + kBlur;
    plan.net_watch = watch_;
    Deaf listener;
    history_.emplace(lcd_.netlist, play_run_guarded(plan, listener).nets);
  }

  Account account_for(const ShortInterval& interval, bool logged_whole) {
    Account account;
    const auto opening = add_edge(interval.opening, interval.period.from, account);
    const auto closing = add_edge(interval.closing, interval.period.to, account);
    if (!closing || (!opening && !interval.opening.empty())) return account;
    search_.interval = {opening ? opening->time : Picoseconds{}, closing->time};
    search_.closing_pin = closing->pin;
    account.length = search_.interval.to - search_.interval.from;
    if (!logged_whole || account.length <= Picoseconds{}) return account;
    for (trace::Timer& timer : find_timers(equations_, history_.value(), search_)) {
      std::deque<trace::Dial>& dials = account.dials;
      // Where no limit accounts for the interval, a counter's wrapping around is the likelier
      // cause.
      const bool explained = !dials.empty() && !dials[0].settings.empty() &&
                             2 * dials[0].timer.share >= account.length;
      if (timer.runs_free && explained && dials[0].timer.counter == timer.counter) continue;
      const bool first = timer.runs_free && !explained;
      trace::Dial dial = finder_.dial_of(std::move(timer));
      if (first) {
        dials.push_front(std::move(dial));
      } else {
        dials.push_back(std::move(dial));
      }
    }
    return account;
  }

 private:
  struct PinEdge {
    netlist::Value pin;
    Picoseconds time;
  };

  std::optional<PinEdge> add_edge(const Lines& lines, Picoseconds arrival, Account& account) {
    for (const PinRole line : lines) {
      const std::optional<SignalBit>& bit = subject_.wiring->pins[line];
      if (!bit) continue;
      PinEdge edge{lcd_.driven(*bit), arrival - run_.settings.board.delays[index_of(line)]};
      const auto level_at = [&](Picoseconds time) {
        return trace::Instant(equations_, history_.value(), time).bits(edge.pin);
      };
      const netlist::Bits level = level_at(edge.time);
      if (level == "x" || level == level_at(edge.time - kBlur)) continue;
      const auto leg = edge_maker(equations_, history_.value(), edge.pin, edge.time);
      if (const auto target = leg ? finder_.target_of(*leg, level[0]) : std::nullopt) {
        using Role = SourceLine::Role;
        const Role move = level == "1" ? Role::Raises : Role::Lowers;
        const SourceLine place =
            trace::source_line(*target, line <= PinRole::E2 ? move : Role::Changes, pin_name(line));
        const auto same = [&](const SourceLine& known) {
          return std::tie(known.file, known.line, known.column, known.role) ==
                 std::tie(place.file, place.line, place.column, place.role);
        };
        if (std::none_of(account.edges.begin(), account.edges.end(), same))
          account.edges.push_back(place);
      }
      return edge;
    }
    return std::nullopt;
  }

  static std::string pin_name(PinRole line) {
    constexpr std::array<const char*, 5> kNames{"E", "E2", "RS", "R/W", "DB"};
    return kNames.at(index_of(std::min(line, PinRole::Db0)));
  }

  const Subject& subject_;
  const RunResult& run_;
  const trace::SourceFinder& finder_;
  LcdCone lcd_;
  trace::Equations equations_;
  Picoseconds cycle_;
  NetWatch watch_;
  trace::TimerSearch search_;
  double edges_left_ = 0;
  std::optional<trace::History> history_;
};

/// The number to change, and then where it is used, if that is elsewhere.
std::vector<SourceLine> places_of_constant(const Account& account, std::optional<Frequency> clock) {
  if (account.dials.empty()) return {};
  const trace::Dial& dial = account.dials[0];
  if (!dial.certain || dial.settings.empty() || 2 * dial.timer.share < account.length) return {};
  const auto knob_of = [&](const trace::Setting& setting) {
    const auto knobs = written::knobs_of(setting.constant.term, clock);
    return knobs.empty() ? setting.constant.words : knobs[0]->spot.range();
  };
  const written::Range knob = knob_of(dial.settings[0]);
  for (const trace::Setting& other : dial.settings) {
    if (knob_of(other).file != knob.file || knob_of(other).begin != knob.begin) return {};
  }
  std::vector<SourceLine> places{trace::source_line(knob, SourceLine::Role::Sets, knob.text())};
  const written::Range use = dial.settings[0].constant.words;
  if (dial.settings.size() == 1 &&
      (use.file != knob.file || use.front().line != knob.front().line)) {
    places.push_back(trace::source_line(use, SourceLine::Role::Uses, use.text()));
  }
  return places;
}

}  // namespace

bool is_short_interval(const Finding& finding) {
  if (!finding.measured || !finding.required) return false;
  return index_of(finding.rule) < kPulseRules || finding.rule == Rule::Busy ||
         finding.rule == Rule::SlowOscillator || finding.rule == Rule::PowerOn ||
         finding.rule == Rule::InitWait;
}

Inspector::Inspector(const Subject& subject, const SourceSet& sources,
                     std::vector<Assignment> parameters, std::shared_ptr<void> owner)
    : owner_(std::move(owner)),
      subject_(subject),
      sources_(sources),
      parameters_(std::move(parameters)) {}

const written::Library& Inspector::library() {
  if (!library_) library_.emplace(sources_);
  return *library_;
}

std::vector<Account> Inspector::account_for(const std::vector<Finding>& faults,
                                            const RunResult& run, Effort effort) {
  std::vector<Account> accounts(faults.size());
  // What exploring found took other inputs than this subject's.
  if (faults.empty() || !subject_.design->netlist || !run.replay.empty()) return accounts;
  const trace::SourceFinder finder(*subject_.design->netlist, library(), parameters_);
  Replayed replayed(subject_, run, finder, effort);
  std::vector<bool> whole;
  whole.reserve(faults.size());
  for (const Finding& fault : faults) whole.push_back(replayed.plan(interval_of(fault).period));
  try {
    replayed.play();
  } catch (const Error&) {
    return accounts;  // The verdict does not hang on this.
  } catch (const Interrupted&) {
    return accounts;
  }
  for (std::size_t index = 0; index < faults.size(); ++index) {
    accounts[index] = replayed.account_for(interval_of(faults[index]), whole[index]);
  }
  return accounts;
}

/// A finding about the design's structure knows only a line, and the name of what stands there.
void Inspector::complete(SourceLine& line) {
  const written::File* const file = library().file(line.file);
  if (file == nullptr || !line.text.empty()) return;
  const std::string path = line.what.substr(0, line.what.find('['));
  const std::string name = file->key_of(path.substr(path.rfind('.') + 1));
  const auto number = static_cast<std::uint32_t>(line.line);
  for (std::size_t at = file->first_on(number); at < file->first_on(number + 1); ++at) {
    if (!(*file)[at].is(name)) continue;
    line = trace::source_line({file, at, at + 1}, line.role, line.what);
    return;
  }
}

void Inspector::point_at_source(RunResult& run) {
  std::vector<Finding*> wanted;
  std::vector<Finding> faults;
  for (Finding& finding : run.findings) {
    for (SourceLine& line : finding.source) complete(line);
    const bool timing = is_short_interval(finding) || finding.cause == Cause::SampledEarly;
    if (timing && verdict_of({finding}) == Verdict::Fail) run.may_be_fixed = true;
    if (!is_short_interval(finding) || finding.waived || finding.expected) continue;
    wanted.push_back(&finding);
    faults.push_back(finding);
  }
  const std::vector<Account> accounts =
      account_for(faults, run, run.verdict == Verdict::Pass ? Effort::Quick : Effort::Thorough);
  for (std::size_t index = 0; index < wanted.size(); ++index) {
    std::vector<SourceLine>& source = wanted[index]->source;
    if (faults[index].cause != Cause::ChangedWhileEnabled)
      source = places_of_constant(accounts[index], run.clock);
    source.insert(source.end(), accounts[index].edges.begin(), accounts[index].edges.end());
  }
}

}  // namespace lcdsim
