#include "lcdsim/lcd.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "sim/embed/library/wire_reader.h"
#include "sim/judge/judge_flags.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/output/outputs.h"
#include "sim/output/text/json_report.h"
#include "sim/output/text/summary.h"
#include "sim/output/text/wording.h"
#include "sim/support/flags.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {

struct Lcd::State {
  Outputs outputs;
  std::optional<Bench> bench;
  WireReader wire_reader;
  std::optional<Level> idle;
  /// Until the run is finished, only what the wording needs.
  std::vector<RunResult> runs{1};
  Level master_sda = Level::Floating;
  bool ended = false;
  bool finished = false;
  std::set<std::pair<Rule, Cause>> told;

  Bench& running_at(Picoseconds time) {
    if (ended) throw Error("the run is already finished");
    if (time < bench->now()) {
      throw Error(fmt::format("time runs backwards, from {} to {}", format_time(bench->now()),
                              format_time(time)));
    }
    if (time > kLongestTime) throw Error("time is past the limit of 20 days; is it in ps?");
    return *bench;
  }

  [[nodiscard]] const std::vector<RunResult>& results() const {
    if (!finished) throw Error("the run is not finished");
    return runs;
  }

  void require_bus(SerialBus bus) const {
    const std::optional<LiveBackpack>& backpack = runs[0].settings.backpack;
    if (backpack && backpack->bus == bus) return;
    throw Error(std::string("these pins need the flag --adapter ") +
                (bus == SerialBus::I2c ? "pcf8574 or mcp23008" : "74hc595"));
  }

  void require_row(int number) const {
    const ModuleProfile& profile = bench->module().profile();
    if (number >= 1 && number <= profile.geometry.rows) return;
    throw Error(
        fmt::format("{} has rows 1 to {}, not {}", profile.title, profile.geometry.rows, number));
  }

  [[nodiscard]] Message message_for(Finding finding) const {
    const RunResult& run = runs[0];
    finding.waived = run.settings.waives(finding.rule);
    Severity severity = decides(finding, run) ? Severity::Error : reported_severity(finding);
    if (finding.waived) severity = Severity::Note;
    const Wording wording = describe(finding, run);
    return {finding.rule, severity, finding.first,
            wording.message + (wording.advice.empty() ? "" : ". " + wording.advice)};
  }
};

Lcd::Lcd(const std::string& module, const std::vector<std::string>& flags, const std::string& name)
    : state_(std::make_unique<State>()) {
  JudgeFlags judge;
  std::optional<std::string> clock;
  std::optional<std::string> adapter;
  const Flags own{{"--clock", "FREQUENCY", "For advice in cycles", &clock}, adapter_flag(adapter)};
  read_flag_words(judge.flags() + state_->outputs.flags() + own, flags);
  if (!judge.named_profiles().empty()) {
    throw Error({"--module"}, "is not a flag here: each instance is given one module by name");
  }

  RunResult& run = state_->runs[0];
  run.settings.name = name;
  run.settings.profile = find_profile(module);
  judge.apply(run.settings);
  if (adapter) {
    const AdapterChoice choice = parse_adapter(*adapter, {"--adapter"});
    run.settings.backpack = {choice.bus().value_or(SerialBus::I2c), choice};
  }
  Bench& bench = state_->bench.emplace(run.settings);
  if (clock) bench.set_clock(run.clock.emplace(parse_frequency(*clock, {"--clock"})));
  state_->outputs.vet({});
  state_->outputs.prepare(bench, "");
}

Lcd::Lcd(Lcd&&) noexcept = default;
Lcd& Lcd::operator=(Lcd&&) noexcept = default;
Lcd::~Lcd() = default;

void Lcd::set_pins(Picoseconds time, const MasterPins& pins) {
  apply(time, {{to_level(pins.e != 0), to_level(pins.e2 != 0)},
               to_level(pins.rs != 0),
               to_level(pins.rw != 0),
               DataBus::driven(pins.db, pins.db_oe != 0 ? pins.db_lines : 0)});
}

void Lcd::set_i2c_pins(Picoseconds time, bool sda, bool scl) {
  state_->require_bus(SerialBus::I2c);
  apply(time, SerialLines{sda ? Level::Floating : Level::Low, scl ? Level::Floating : Level::Low}
                  .as_pins());
}

bool Lcd::sda(Picoseconds time) {
  state_->require_bus(SerialBus::I2c);
  return drive(time).line(kSerialData) != Level::Low && state_->master_sda != Level::Low;
}

void Lcd::set_shift_pins(Picoseconds time, bool ser, bool sck, bool latch) {
  state_->require_bus(SerialBus::Shift);
  apply(time, SerialLines{to_level(ser), to_level(sck), to_level(latch)}.as_pins());
}

void Lcd::apply(Picoseconds time, const Pins& pins) {
  state_->running_at(time).apply(time, pins);
  state_->master_sda = pins.db.line(kSerialData);
}

void Lcd::apply_wires(Picoseconds time, const Pins& wires, Level idle) {
  // On open-drain wires, the expander's own low changes nothing that it would see.
  if (state_->runs[0].settings.backpack) return apply(time, wires);
  apply(time, state_->wire_reader.master_side(wires, drive(time), idle));
  state_->idle = idle;
}

DataBus Lcd::drive(Picoseconds time) {
  return state_->running_at(time).drive(time);
}

std::optional<Picoseconds> Lcd::next_drive_change(Picoseconds time) {
  return state_->running_at(time).next_drive_change(time);
}

void Lcd::advance(Picoseconds time) {
  state_->running_at(time).advance(time);
}

std::string Lcd::row(int number) const {
  state_->require_row(number);
  std::string text = module().screen().text(number - 1);
  return text.erase(text.find_last_not_of(' ') + 1);
}

void Lcd::expect_row(int number, const std::string& text) {
  state_->require_row(number);
  state_->running_at(state_->bench->now()).expect_rows({{number - 1, text, {"expect_row"}}});
}

std::vector<Message> Lcd::take_messages() {
  std::vector<Message> messages;
  for (const Finding& finding : finished() ? findings() : module().findings()) {
    if (state_->told.emplace(finding.rule, finding.cause).second) {
      messages.push_back(state_->message_for(finding));
    }
  }
  return messages;
}

const Module& Lcd::module() const {
  return state_->bench->module();
}

void Lcd::observe(Observer& observer) {
  state_->bench->observe(observer);
}

Verdict Lcd::finish() {
  if (finished()) return verdict();
  Bench& bench = state_->running_at(state_->bench->now());
  if (state_->idle.value_or(Level::Floating) != Level::Floating) {
    bench.note({Setup::ReleasedLinesUnseen, {state_->idle == Level::High ? "1" : "0"}});
  }
  state_->ended = true;
  state_->runs[0] = bench.finish();
  state_->outputs.write(state_->runs);
  state_->finished = true;
  return verdict();
}

bool Lcd::finished() const {
  return state_->finished;
}

Verdict Lcd::verdict() const {
  return finished() ? state_->runs[0].verdict : Verdict::Inconclusive;
}

const std::vector<Finding>& Lcd::findings() const {
  return state_->results()[0].findings;
}

std::string Lcd::report() const {
  return state_->outputs.report(state_->results(), Style{});
}

std::string Lcd::json() const {
  return json_report(state_->results());
}

}  // namespace lcdsim
