#include "tests/capture/planted/planting.h"

namespace lcdsim::test {

const std::vector<Kind>& kinds() {
  using C = Cause;
  const std::set<C> crossed{C::LinesCrossedAtStart, C::LinesCrossedInText, C::ControlsExchanged};
  static const std::vector<Kind> all{
      {Fault::None, "no fault", Rule::Coverage},
      {Fault::Spike, "spike on E", Rule::Noise},
      {Fault::Echo, "echo on E", Rule::Noise},
      {Fault::Burst, "burst on all lines", Rule::Noise},
      {Fault::ShortPulses, "short pulses", Rule::EnableWidth},
      {Fault::NoSetUp, "no set-up time", Rule::AddressSetup},
      {Fault::NoWaits, "no waits", Rule::Busy, {C::AfterInstruction}},
      {Fault::ShortClearWait, "short wait after Clear", Rule::Busy, {C::AfterClear}},
      {Fault::FlagIgnored, "busy flag ignored", Rule::Busy, {C::BusyFlagIgnored}},
      {Fault::ShortInitWait, "short first wait", Rule::InitWait},
      {Fault::ExtraNibble, "extra nibble", Rule::NibbleSlip},
      {Fault::LostNibble, "lost nibble", Rule::NibbleSlip},
      {Fault::WholeByteOpening, "whole bytes as the opening", Rule::NibbleSlip},
      {Fault::TwoWriters, "two writers", Rule::Nibble},
      {Fault::ReadWriteLeftHigh, "R/W left high", Rule::Protocol, {C::WriteBecameRead}},
      {Fault::BusLeftReleased, "DB left released", Rule::Protocol, {C::WritesAllOnes}},
      {Fault::OnePulsePoll, "one pulse for a poll", Rule::Protocol, {C::OddReadPulses}},
      {Fault::StraySwitch, "stray switch to 4 bits", Rule::Protocol, {C::StraySwitch}},
      {Fault::EnableHeld, "E held high", Rule::Protocol, {C::EnableHeldHigh}},
      {Fault::EnableInverted, "E inverted", Rule::Wiring, {C::EnableInverted}},
      {Fault::LinesReversed, "data lines reversed", Rule::Wiring, crossed},
      {Fault::LinesSwapped, "data lines swapped", Rule::Wiring, crossed},
      {Fault::LineStuck, "data line stuck", Rule::Wiring, {C::LineStuckInText, C::LineNeverMoves}},
      {Fault::ControlsExchanged, "control lines exchanged", Rule::Wiring, crossed},
      {Fault::RegisterSelectStuck,
       "RS stuck",
       Rule::Wiring,
       {C::LineNeverMoves, C::TextSentAsInstructions}},
      {Fault::ReadWriteOpen, "R/W open", Rule::BlankScreen, {C::OnlyReads}},
      {Fault::TextInCgram, "text in CGRAM", Rule::Addressing, {C::TextInCgram}},
      {Fault::NeverSwitchedOn, "display never on", Rule::BlankScreen, {C::NeverSwitchedOn}},
      {Fault::OneLineMode, "one-line mode", Rule::Addressing, {C::StillOneLine}},
      {Fault::RunsOffRow,
       "text runs off its row",
       Rule::Addressing,
       {C::TextRunsOffRow, C::TextRunsIntoRow, C::TextRunsOffHalf}},
  };
  return all;
}

}  // namespace lcdsim::test
