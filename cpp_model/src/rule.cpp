#include "lcdsim/rule.h"

#include <algorithm>
#include <array>
#include <cctype>

namespace lcdsim {
namespace {

constexpr std::pair<Rule, std::string_view> kRuleNames[] = {
    {Rule::EnableCycle, "tc"},
    {Rule::EnableWidth, "tPW"},
    {Rule::AddressSetup, "tSP1"},
    {Rule::AddressHold, "tHD1"},
    {Rule::DataSetup, "tSP2"},
    {Rule::DataHold, "tHD2"},
    {Rule::ReadDelay, "tD"},
    {Rule::RiseTime, "tr"},
    {Rule::FallTime, "tf"},
    {Rule::Busy, "busy"},
    {Rule::SlowOscillator, "slow-oscillator"},
    {Rule::PowerOn, "power-on"},
    {Rule::Init, "init"},
    {Rule::InitWait, "init-wait"},
    {Rule::Contention, "contention"},
    {Rule::Undriven, "undriven"},
    {Rule::Nibble, "nibble"},
    {Rule::Levels, "levels"},
    {Rule::Wiring, "wiring"},
    {Rule::NoActivity, "no-activity"},
    {Rule::Expect, "expect"},
    {Rule::InvalidAddress, "invalid-address"},
    {Rule::StaleRead, "stale-read"},
    {Rule::NullInstruction, "null-instruction"},
    {Rule::EarlyPoll, "early-poll"},
    {Rule::BusWidth, "bus-width"},
    {Rule::UndefinedGlyph, "undefined-glyph"},
    {Rule::ReadMismatch, "read-mismatch"},
    {Rule::Coverage, "coverage"},
    {Rule::Recording, "recording"},
    {Rule::Design, "design"},
    {Rule::Golden, "golden"},
    {Rule::BlankScreen, "blank-screen"},
    {Rule::WarmRestart, "warm-restart"},
    {Rule::NibbleSlip, "nibble-slip"},
    {Rule::Addressing, "addressing"},
    {Rule::Protocol, "protocol"},
    {Rule::Glitch, "glitch"},
    {Rule::ClockCrossing, "clock-crossing"},
    {Rule::ClockTolerance, "clock-tolerance"},
    {Rule::Reset, "reset"},
    {Rule::Pinout, "pinout"},
    {Rule::Noise, "noise"},
    {Rule::I2c, "i2c"},
};

}  // namespace

std::string_view name_of(Rule rule) {
  for (const auto& [known, name] : kRuleNames) {
    if (known == rule) return name;
  }
  return {};
}

std::optional<Rule> find_rule(std::string_view name) {
  const auto alike = [](unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
  };
  for (const auto& [rule, known] : kRuleNames) {
    if (std::equal(name.begin(), name.end(), known.begin(), known.end(), alike)) return rule;
  }
  return std::nullopt;
}

std::vector<Rule> all_rules() {
  std::vector<Rule> rules;
  for (const auto& entry : kRuleNames) rules.push_back(entry.first);
  return rules;
}

std::string_view name_of(Severity severity) {
  constexpr std::array<std::string_view, 3> kNames{"error", "warning", "note"};
  return kNames.at(static_cast<std::size_t>(severity));
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 4> kNames{"not-checked", "pass", "inconclusive", "fail"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

}  // namespace lcdsim
