#include "sim/judge/diagnosis/root_cause.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace lcdsim {
namespace {

using Rules = std::set<Rule>;

Rules operator+(Rules rules, const Rules& more) {
  rules.insert(more.begin(), more.end());
  return rules;
}

bool mismatches(const Finding& finding) {
  return finding.cause == Cause::RowDiffers || finding.cause == Cause::RowSwitchedOff ||
         finding.cause == Cause::AnswerUnexpected;
}

/// Whether a backpack's port does not get, or is not seen to get, the bits that were meant for it.
bool misleads_the_port(const Finding& finding) {
  const bool loses_bytes =
      finding.rule == Rule::I2c && finding.severity == Severity::Error && !finding.measured;
  return loses_bytes || finding.cause == Cause::SerialBusTooFast ||
         finding.cause == Cause::PinMapUnclear || finding.cause == Cause::OtherPinMap ||
         finding.cause == Cause::OtherBoardsDriver;
}

/// The rules that `root` can set off.
Rules consequences_of(const Case& run, const Finding& root) {
  const Rules wrong_bytes{Rule::Expect,         Rule::BlankScreen,     Rule::Addressing,
                          Rule::InvalidAddress, Rule::NullInstruction, Rule::StaleRead,
                          Rule::UndefinedGlyph, Rule::ReadMismatch};
  Rules wrong_pairs =
      wrong_bytes + Rules{Rule::Nibble, Rule::NibbleSlip, Rule::Busy, Rule::SlowOscillator};
  const Rules no_start{Rule::Init, Rule::NoActivity, Rule::BusWidth};
  const Rules wrong_pulses{Rule::EnableCycle, Rule::EnableWidth, Rule::AddressSetup,
                           Rule::AddressHold, Rule::DataSetup,   Rule::DataHold};
  if (misleads_the_port(root)) {
    const Rules moved = root.rule == Rule::I2c ? Rules{} : wrong_pulses;
    return wrong_pairs + no_start + moved + Rules{Rule::InitWait, Rule::Protocol, Rule::Wiring};
  }
  switch (root.rule) {
    case Rule::Levels:
      return root.cause == Cause::LevelBetween
                 ? wrong_pairs + no_start + Rules{Rule::Undriven, Rule::Wiring}
                 : Rules{};
    case Rule::Wiring:
      return wrong_pairs + no_start + Rules{Rule::Contention, Rule::EarlyPoll} +
             (root.cause == Cause::ControlsExchanged ? wrong_pulses : Rules{});
    case Rule::Protocol: return wrong_pairs + no_start + Rules{Rule::Contention, Rule::Undriven};
    case Rule::NibbleSlip: return wrong_pairs;
    case Rule::ReadDelay: return wrong_bytes + Rules{Rule::Busy, Rule::SlowOscillator};
    case Rule::PowerOn:
    case Rule::Busy: {
      const bool lost_text = !run.module.screen().same_contents(run.module.intended_screen());
      const bool drops = root.severity == Severity::Error && run.module.activity().dropped > 0;
      return drops && lost_text && !run.text_is_wrong() ? wrong_bytes + Rules{Rule::Nibble}
                                                        : Rules{};
    }
    case Rule::BlankScreen:
      return root.cause == Cause::OnlyReads
                 ? no_start + Rules{Rule::Contention, Rule::StaleRead,      Rule::Expect,
                                    Rule::Busy,       Rule::SlowOscillator, Rule::ReadMismatch}
                 : Rules{Rule::Expect};
    case Rule::Addressing: return {Rule::Expect, Rule::InvalidAddress};
    case Rule::NoActivity: return {Rule::Expect};
    default: return {};
  }
}

/// Deeper causes claim their consequences first.
int depth_of(const Finding& finding) {
  if (misleads_the_port(finding)) return -1;
  const std::array order{Rule::Levels,     Rule::Wiring,    Rule::Protocol, Rule::NibbleSlip,
                         Rule::ReadDelay,  Rule::PowerOn,   Rule::Busy,     Rule::BlankScreen,
                         Rule::Addressing, Rule::NoActivity};
  const Rule rule = finding.cause == Cause::OnlyReads ? Rule::Protocol : finding.rule;
  return static_cast<int>(std::find(order.begin(), order.end(), rule) - order.begin());
}

bool can_follow(const Finding& root, const Finding& effect) {
  if (effect.rule == Rule::Expect && !mismatches(effect)) return false;
  // What is judged on the whole run has no time of its own; the rest must not precede its cause.
  const bool timeless = root.rule == Rule::Levels || root.rule == Rule::Wiring ||
                        root.rule == Rule::BlankScreen || effect.rule == Rule::Expect ||
                        effect.rule == Rule::BlankScreen || root.cause == Cause::SerialBusTooFast;
  const bool same_pulse = effect.rule == Rule::Contention && root.cause == Cause::WriteBecameRead;
  return effect.rule != root.rule && (timeless || same_pulse || effect.first >= root.first);
}

struct Family {
  Finding root;
  std::vector<Finding> consequences;

  /// A root is as grave as the worst thing that it leads to.
  [[nodiscard]] auto rank() const {
    Severity gravest = root.severity;
    for (const Finding& finding : consequences) gravest = std::min(gravest, finding.severity);
    return std::tuple(gravest, root.undecided, consequences.empty(), root.rule, root.first);
  }
};

}  // namespace

std::vector<Finding> fold_consequences(const Case& run, std::vector<Finding> findings) {
  std::stable_sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) {
    return std::pair(depth_of(a), a.first) < std::pair(depth_of(b), b.first);
  });
  std::vector<Family> families;
  while (!findings.empty()) {
    Family& family = families.emplace_back(Family{std::move(findings.front()), {}});
    findings.erase(findings.begin());
    const bool unsure = family.root.undecided && !misleads_the_port(family.root);
    const Rules effects = unsure ? Rules{} : consequences_of(run, family.root);
    const auto follows =
        std::stable_partition(findings.begin(), findings.end(), [&](const Finding& other) {
          return effects.count(other.rule) == 0 || !can_follow(family.root, other);
        });
    family.consequences.assign(follows, findings.end());
    findings.erase(follows, findings.end());
  }
  std::stable_sort(families.begin(), families.end(),
                   [](const Family& a, const Family& b) { return a.rank() < b.rank(); });
  for (Family& family : families) {
    findings.push_back(family.root);
    for (Finding& finding : family.consequences) {
      finding.consequence_of = family.root.rule;
      findings.push_back(std::move(finding));
    }
  }
  return findings;
}

}  // namespace lcdsim
