#include "sim/judge/bench.h"

#include <algorithm>

#include "sim/judge/adapters/module_findings.h"
#include "sim/judge/diagnosis/diagnose.h"
#include "sim/judge/late_findings.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

/// Read data takes the trip back as well, which the master sees as a longer tD. A margin on
/// tD is left to the check that samples it.
ModuleProfile profile_to_judge_by(const BenchSettings& settings) {
  ModuleProfile profile = settings.profile;
  profile.limits[index_of(Rule::ReadDelay)] += settings.board.return_delay();
  for (std::size_t index = 0; index < kPulseRules; ++index)
    profile.limits[index] += settings.margin;
  for (const Rule edge : {Rule::RiseTime, Rule::FallTime}) {
    profile.limits[index_of(edge)] -= settings.margin;
  }
  return profile;
}

/// Crossed lines and slipped nibbles break no limit, but a pass would say that the display works.
void doubt_faulty_traffic(std::vector<Finding>& findings, std::set<Rule> garbling) {
  for (const Finding& finding : findings) {
    // A scenario that asks for a fault, or for what follows from it, has no more to learn.
    if (finding.expected && finding.consequence_of) garbling.erase(*finding.consequence_of);
  }
  const auto fault = std::find_if(findings.begin(), findings.end(), [&](const Finding& finding) {
    const bool covered = finding.consequence_of && finding.rule == Rule::Nibble;
    return !finding.waived && !finding.expected && !covered && garbling.count(finding.rule) > 0;
  });
  if (fault == findings.end()) return;
  Finding doubt(Rule::Coverage, Cause::TrafficLooksFaulty, Severity::Error, fault->first,
                {std::string(name_of(fault->rule))});
  doubt.undecided = true;
  findings.push_back(std::move(doubt));
}

void excuse_what_was_to_come(std::vector<Finding>& findings, Picoseconds time) {
  const auto premature = [](const Finding& finding) {
    return finding.rule == Rule::NoActivity || finding.rule == Rule::BlankScreen ||
           finding.cause == Cause::RuleSilent;
  };
  findings.erase(std::remove_if(findings.begin(), findings.end(), premature), findings.end());
  findings.emplace_back(Rule::Coverage, Cause::RunInterrupted, Severity::Error, time).undecided =
      true;
}

}  // namespace

Bench::Bench(BenchSettings settings)
    : module_(profile_to_judge_by(settings), settings.options),
      evidence_(std::make_unique<Evidence>(settings.options.on_wires)),
      now_(settings.options.start),
      before_transfer_(module_.controllers()) {
  if (settings.board.has_delays()) delay_lines_.emplace(settings.board, now_);
  result_.settings = std::move(settings);
  module_.observe(*this);
  module_.observe(*evidence_);
  module_.observe(port_signs_);
  if (const auto backpack = result_.settings.backpack) connect(*backpack);
}

Bench::~Bench() = default;

void Bench::record(std::shared_ptr<Recorder> recorder) {
  module_.observe(*recorder);
  recorders_.push_back(std::move(recorder));
}

void Bench::connect(const LiveBackpack& backpack) {
  result_.settings.backpack = backpack;
  result_.settings.options.behind_adapter = true;
  adapter_.emplace(
      AdapterSetup{backpack.bus, backpack.choice, Origin::Live, now_},
      AdapterLoad{[this](Picoseconds time, const Pins& pins) { apply_to_board(time, pins); },
                  [this](Picoseconds time) {
                    advance_module(time);
                    return module_.drive(time);
                  }});
}

void Bench::apply(Picoseconds time, const Pins& pins) {
  now_ = std::max(now_, time);
  adapter_ ? adapter_->apply(time, SerialLines::on(pins.db)) : apply_to_board(time, pins);
}

void Bench::apply_to_board(Picoseconds time, const Pins& pins) {
  if (second_enable_ == Level::Low && pins.e[1] == Level::High && !second_enable_rose_)
    second_enable_rose_ = time;
  second_enable_ = pins.e[1];
  if (delay_lines_) {
    delay_lines_->push(time, pins);
    advance_module(time);
  } else {
    module_.apply(time, pins);
  }
}

void Bench::advance(Picoseconds time) {
  now_ = std::max(now_, time);
  if (adapter_) adapter_->advance(time);
  if (!adapter_ || adapter_->started()) advance_module(time);
}

void Bench::advance_module(Picoseconds time) {
  while (const auto change = delay_lines_ ? delay_lines_->pop(time) : std::nullopt) {
    module_.apply(change->first, change->second);
  }
  module_.advance(time);
}

DataBus Bench::drive(Picoseconds time) {
  advance(time);
  return adapter_ ? adapter_->drive().as_pins().db : module_.drive(time);
}

std::optional<Picoseconds> Bench::next_drive_change(Picoseconds time) {
  advance(time);
  if (adapter_) return adapter_->next_drive_change();
  const auto own = module_.next_drive_change(time);
  const auto arrival = delay_lines_ ? delay_lines_->next_arrival() : std::nullopt;
  return own && (!arrival || *own < *arrival) ? own : arrival;
}

void Bench::measure_edge(Rule rule, Picoseconds time, Picoseconds duration,
                         Picoseconds uncertainty) {
  module_.measure_edge(rule, time, duration, uncertainty);
}

void Bench::add(Finding occurrence) {
  merge_finding(added_, std::move(occurrence));
}

void Bench::drop_expectations() {
  result_.settings.rows.clear();
  result_.settings.must_fire.reset();
  const auto expected = [](const Finding& finding) { return finding.rule == Rule::Expect; };
  added_.erase(std::remove_if(added_.begin(), added_.end(), expected), added_.end());
}

void Bench::add(const AdapterReport& report) {
  for (const SetupNote& own : report.notes) note(own);
  for (const Finding& finding : report.findings) add(finding);
  result_.unchecked.insert(report.unchecked.begin(), report.unchecked.end());
}

void Bench::include_dump(const std::filesystem::path& dump, std::shared_ptr<void> owner) {
  dump_owner_ = std::move(owner);
  for (const auto& recorder : recorders_) recorder->include_dump(dump);
}

void Bench::settle_backpack() {
  if (!adapter_ || adapter_->started()) return;
  adapter_->settle();
  advance(now_);
}

void Bench::expect_rows(const std::vector<RowExpectation>& rows) {
  if (!rows.empty()) settle_backpack();
  const Screen screen = module_.screen();
  for (const RowExpectation& row : rows) {
    if (auto finding = check_row(screen, settings().profile.rom, row, now_))
      add(std::move(*finding));
  }
}

void Bench::on_pulse(const Pulse& pulse) {
  const Board& board = settings().board;
  if (pulse.under_way) return;
  if (board.enable_rise) measure_edge(Rule::RiseTime, pulse.rise, *board.enable_rise, {});
  if (board.enable_fall) measure_edge(Rule::FallTime, pulse.fall, *board.enable_fall, {});
}

void Bench::note_wait(const Transfer& transfer) {
  if (!transfer.waited) return;
  const auto share = [](const BusyWait& wait) {
    return static_cast<double>(wait.waited.count()) / static_cast<double>(wait.needed.count());
  };
  const BusyWait wait{*transfer.waited, transfer.needed};
  std::optional<BusyWait>& tightest = result_.tightest_wait;
  if (wait.needed > Picoseconds{} && (!tightest || share(wait) < share(*tightest))) tightest = wait;
}

void Bench::on_transfer(const Transfer& transfer, const ControllerState& /*state*/) {
  if (transfer.stray) return;
  note_wait(transfer);
  if (is_read(transfer.access) || transfer.dropped) return;
  const bool data = transfer.access == Access::WriteData;
  if (!data && to_instruction(transfer.data) == Instruction::Clear) {
    Screen screen = render_screen(settings().profile, before_transfer_);
    // Stray pulses can leave characters too, but those are no screen of the host's.
    const bool written = evidence_->text(0).characters + evidence_->text(1).characters > 0;
    if (written && visible_cells(screen) > 0) before_clear_ = std::move(screen);
    before_transfer_ = module_.controllers();
  } else if (data || module_.controllers()[transfer.controller].state().display_on) {
    before_transfer_[transfer.controller] = module_.controllers()[transfer.controller];
  }
}

void Bench::on_transaction(const Transaction& transaction) {
  if (!result_.history) return;
  if (result_.history->transactions.size() < History::kLimit) {
    result_.history->transactions.push_back(transaction);
  } else {
    ++result_.history->left_out;
  }
}

void Bench::check_second_enable() {
  const auto reported = [](const Finding& known) {
    return known.cause == Cause::SecondEnableIgnored;
  };
  if (!second_enable_rose_ || settings().profile.geometry.controllers() > 1 ||
      std::any_of(added_.begin(), added_.end(), reported)) {
    return;
  }
  added_
      .emplace_back(Rule::Coverage, Cause::SecondEnableIgnored, Severity::Error,
                    *second_enable_rose_)
      .undecided = true;
}

void Bench::check_levels() {
  const std::optional<double> level = settings().board.io_volts;
  if (!level) return;
  constexpr double kRounding = 1e-9;
  constexpr double kClampMargin = 0.5;  // Input protection starts to conduct about here.
  const Supply& supply = settings().profile.supply;
  const Picoseconds start = settings().options.start;
  if (*level + kRounding < supply.input_high) {
    add({Rule::Levels,
         Cause::OutputBelowVih,
         settings().board.io_volts_from_constraints ? Severity::Warning : Severity::Error,
         start,
         {format_volts(*level), format_volts(supply.input_high), format_volts(supply.volts)}});
  }
  if (module_.activity().reads > 0 && supply.volts > *level + kClampMargin + kRounding) {
    add({Rule::Levels,
         Cause::ReadsOverdrive,
         Severity::Warning,
         start,
         {format_volts(*level), format_volts(supply.volts)}});
  }
}

void Bench::keep_last_complete_screen() {
  if (before_clear_ && !before_clear_->same_contents(result_.screen)) {
    result_.last_complete = before_clear_;
  }
}

std::set<Rule> Bench::add_diagnosis() {
  const Rom rom = settings().profile.rom;
  ExpectedText expected;
  for (const RowExpectation& row : settings().rows) {
    if (auto codes = codes_of(row.text, rom)) expected[row.row] = std::move(*codes);
  }
  Diagnosis diagnosis = diagnose({module_, *evidence_, expected, result_.findings, now_});
  result_.findings = std::move(diagnosis.findings);
  result_.corrected = std::move(diagnosis.corrected);
  result_.recovery = diagnosis.recovery;
  return std::move(diagnosis.garbling);
}

std::vector<Finding> Bench::findings_so_far() const {
  std::vector<Finding> findings = module_.findings();
  findings.insert(findings.end(), added_.begin(), added_.end());
  return findings;
}

RunResult Bench::finish() {
  if (adapter_) {
    adapter_->finish();
    add(adapter_->report(settings().profile.supply.volts));
    adapter_.reset();
  }
  // Changes still on the wire belong to the run.
  while (const auto arrival = delay_lines_ ? delay_lines_->next_arrival() : std::nullopt) {
    advance(*arrival);
  }
  module_.finish(now_);
  if (auto finding = port_signs_.find_other_boards_driver()) add(std::move(*finding));
  check_levels();
  check_second_enable();
  if (!interrupted_) expect_rows(settings().rows);

  result_.duration = now_ - settings().options.start;
  result_.activity = module_.activity();
  if (result_.unchecked.count(Rule::Busy) > 0) {
    result_.activity.waits_checked = 0;
    result_.tightest_wait.reset();
  }
  result_.margins = module_.margins();
  Margin& read_delay = result_.margins[index_of(Rule::ReadDelay)];
  read_delay = read_delay_.value_or(read_delay);
  for (std::size_t index = 0; index < kTimingRules; ++index) {
    Margin& margin = result_.margins[index];
    if (result_.unchecked.count(rule_at(index)) > 0 && margin.violations == 0) margin = {};
    margin.limit = settings().profile.limits[index];
  }
  result_.screen = module_.screen();
  result_.intended = module_.intended_screen();
  keep_last_complete_screen();

  std::vector<Finding>& findings = result_.findings;
  findings = findings_so_far();
  allow_for_backpack(settings().options, module_, findings);
  std::set<Rule> garbling = add_diagnosis();
  for (const Finding& finding : added_) {
    const Rule rule = finding.rule;
    if (rule == Rule::Wiring || rule == Rule::NibbleSlip || rule == Rule::Protocol) {
      garbling.insert(rule);
    }
  }
  if (watched_) add_late_findings(result_, *watched_, now_);
  for (Finding& finding : findings) finding.waived = settings().waives(finding.rule);
  if (settings().must_fire) check_fired_rules(findings, *settings().must_fire, now_);
  if (interrupted_) excuse_what_was_to_come(findings, watched_ ? watched_->duration : now_);
  const Severity deciding = settings().strict ? Severity::Warning : Severity::Error;
  if (verdict_of(findings, deciding) == Verdict::Pass) doubt_faulty_traffic(findings, garbling);
  result_.verdict = verdict_of(findings, deciding);
  if (locate_ && !interrupted_) locate_(result_);

  for (const auto& recorder : recorders_) recorder->commit(result_);
  return std::move(result_);
}

}  // namespace lcdsim
