#include "sim/cosim/run/bus_answer.h"

namespace lcdsim {
namespace {

BenchSettings answering_settings(const AnswerPlan& plan) {
  BenchSettings settings = plan.settings;
  settings.profile.limits[index_of(Rule::ReadDelay)] =
      plan.valid_after - settings.board.return_delay();
  return settings;
}

}  // namespace

BusAnswer::BusAnswer(const AnswerPlan& plan) : plan_(plan), bench_(answering_settings(plan)) {}

void BusAnswer::apply(Picoseconds time, const Pins& pins) {
  bench_.apply(time, pins);
  last_answer_ |= ~pins.db.floating;
  if (any_enable_high(pins)) access_ = to_access(pins.rs != Level::Low, pins.rw != Level::Low);
}

std::uint8_t BusAnswer::lines(Picoseconds time) {
  const DataBus answer = bench_.drive(time);
  if (answer != DataBus::released()) {
    last_answer_ = (plan_.inverted == access_ ? ~answer.high : answer.high) | answer.floating;
    return last_answer_;
  }
  if (plan_.outside == Outside::LastAnswer) return last_answer_;
  return plan_.outside == Outside::High ? 0xFF : 0x00;
}

}  // namespace lcdsim
