#include "sim/regression/scenario/scoreboard.h"

#include <fmt/format.h>

#include <utility>

#include "sim/output/text/transfer_text.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

std::string hex_byte(std::uint64_t value) {
  return fmt::format("0x{:02X}", value);
}

/// A lone nibble says nothing of DB3..0.
bool carries(const Transfer& transfer, const HostCommand& command, bool four_wires) {
  const std::uint8_t lines = four_wires && !transfer.four_bit ? 0xF0 : 0xFF;
  return transfer.access == command.access &&
         (is_read(transfer.access) || ((transfer.data ^ command.data) & lines) == 0);
}

}  // namespace

Scoreboard::Scoreboard(const Scenario& scenario, Bench& bench)
    : scenario_(scenario), bench_(bench) {
  if (!scenario.commands) return;
  bench.observe(*this);
  for (const HostCommand& command : *scenario.commands) {
    for (std::size_t index = 0; index < kMaxControllers; ++index) {
      // On the pins, the host's status reads cannot be told from the master's own polls.
      if ((command.controllers >> index & 1) != 0 && command.access != Access::ReadStatus) {
        awaited_[index].push_back(command);
      }
    }
  }
}

void Scoreboard::on_pulse(const Pulse& pulse) {
  four_wires_ = (pulse.db.floating & 0x0F) == 0x0F;
}

void Scoreboard::on_transfer(const Transfer& transfer, const ControllerState& /*state*/) {
  if (is_read(transfer.access)) last_answer_[transfer.controller] = transfer.data;
  if (transfer.access == Access::ReadStatus || out_of_step_) return;
  std::deque<HostCommand>& awaited = awaited_[transfer.controller];
  out_of_step_ = awaited.empty() || !carries(transfer, awaited.front(), four_wires_);
  if (awaited.empty()) {
    fail(Cause::CommandExtra, {words(transfer.access, transfer.data)});
  } else if (out_of_step_) {
    fail(Cause::CommandDiffers, {words(awaited.front().access, awaited.front().data),
                                 words(transfer.access, transfer.data)});
  } else {
    awaited.pop_front();
    ++commands_matched_;
  }
}

void Scoreboard::reach(const Mark& mark, std::uint64_t value) {
  const Check& check = scenario_.checks.at(mark.id);
  if (const auto* rows = std::get_if<std::vector<RowExpectation>>(&check.what)) {
    bench_.expect_rows(*rows);
  } else if (const auto* read = std::get_if<ReadCheck>(&check.what)) {
    check_read(*read, check.place, value);
  } else if (const auto* port = std::get_if<PortCheck>(&check.what)) {
    if (value == port->value) return;
    fail(Cause::PortUnexpected,
         {check.place.text(), mark.port, std::to_string(port->value), std::to_string(value)});
  } else if (value != 0) {
    fail(Cause::PollTimedOut, {});
  }
}

void Scoreboard::check_read(const ReadCheck& check, const Place& place, std::uint8_t got) {
  const auto answer = std::exchange(last_answer_[check.controller], std::nullopt);
  if (answer != got) {
    fail(Cause::AnswerGarbled,
         {place.text(), answer ? hex_byte(*answer) : "nothing", hex_byte(got)});
  } else if ((got & check.mask) != check.value) {
    fail(Cause::AnswerUnexpected,
         {place.text(), hex_byte(check.value), hex_byte(got & check.mask)});
  } else {
    ++reads_matched_;
  }
}

void Scoreboard::finish() {
  if (!scenario_.commands) return;
  for (const std::deque<HostCommand>& awaited : awaited_) {
    if (awaited.empty() || out_of_step_) continue;
    fail(Cause::CommandLost, {words(awaited.front().access, awaited.front().data)});
  }
  bench_.note({Setup::ScoreboardMatched,
               {count_of(commands_matched_, "command"), count_of(reads_matched_, "read")}});
}

void Scoreboard::fail(Cause cause, std::vector<std::string> details) {
  bench_.add({Rule::Expect, cause, Severity::Error, bench_.now(), std::move(details)});
}

std::string Scoreboard::words(Access access, std::uint8_t data) const {
  if (is_read(access)) return "a read";
  Transfer transfer;
  transfer.access = access;
  transfer.data = data;
  return hex_byte(data) + " " + transfer_text(transfer, bench_.settings().profile.rom);
}

}  // namespace lcdsim
