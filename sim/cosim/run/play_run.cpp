#include <algorithm>

#include "sim/cosim/run/run.h"
#include "sim/cosim/run/watch.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

constexpr std::uint64_t kResetCycles = 10;

/// Plays the host. Between steps it rests just before a falling edge of the first clock.
class ScriptPlayer {
 public:
  explicit ScriptPlayer(Session& session) : session_(session), clock_(session.clocks().front()) {}

  std::optional<SlowestClock> release_resets(const RunPlan& plan) {
    Picoseconds end = plan.reset_hold;
    for (const ClockWave& clock : session_.clocks()) {
      end = std::max(end, clock.edge(2 * kResetCycles));
    }
    std::optional<SlowestClock> slowest;
    const bool afterwards = plan.slow_clocks && plan.slow_clocks->after_reset;
    if (plan.slow_clocks && !afterwards) slowest = session_.await_ticks(*plan.slow_clocks);
    run_to_falling_edge(std::max(end, session_.now()));
    session_.release_resets();
    if (afterwards) return session_.await_ticks(*plan.slow_clocks);
    return slowest && slowest->ticked_by > end ? slowest : std::nullopt;
  }

  void play(const BoundStep& step, std::size_t index) {
    step_ = &step;
    index_ = index;
    std::visit(*this, step.step.action);
  }

  void operator()(const SetInputs& /*set*/) { set_inputs(); }
  void operator()(const WaitTime& wait) { run_to_falling_edge(after(wait.time)); }
  void operator()(const WaitFor& wait) { await(after(wait.timeout)); }

  void operator()(const WaitCycles& wait) {
    const std::uint64_t most = clock_.edges_before(after(kLongestTime)) / 2;
    run_to_falling_edge(clock_.edge(next_edge() + 2 * std::min(wait.cycles, most)));
  }

  void operator()(const Handshake& handshake) {
    const Picoseconds deadline = after(handshake.timeout);
    set_inputs();
    bool taken = false;
    while (!taken && await(deadline)) {
      const std::uint64_t falling = next_edge();
      session_.run_until(clock_.edge(falling + 1));
      taken = !first_mismatch();
      session_.run_until(clock_.edge(falling + 2));
      if (!taken && session_.now() > deadline) session_.stop(StopReason::TimedOut);
    }
    session_.poke({step_->inputs.back().bit, Level::Low});
  }

  void operator()(const Mark& /*mark*/) {
    std::uint64_t value = 0;
    for (const SignalBit bit : step_->reported) value = value << 1 | (session_.peek(bit) ? 1 : 0);
    session_.mark(index_, value);
  }

 private:
  [[nodiscard]] Picoseconds after(Picoseconds wait) const {
    return std::min(session_.now() + std::min(wait, kLongestTime), 2 * kLongestTime);
  }
  [[nodiscard]] std::uint64_t next_edge() const { return clock_.edges_before(session_.now()) + 1; }

  void run_to_falling_edge(Picoseconds earliest) {
    const std::uint64_t edge = clock_.edges_before(earliest) + 1;
    session_.run_until(clock_.edge(edge + edge % 2));
  }

  void set_inputs() {
    for (const InputLevel& input : step_->inputs) session_.poke(input);
  }

  std::optional<SignalBit> first_mismatch() {
    for (const InputLevel& wanted : step_->awaited) {
      if (to_level(session_.peek(wanted.bit)) != wanted.level) return wanted.bit;
    }
    return std::nullopt;
  }

  /// The condition cannot come true before a bit that is wrong changes, so only that is watched.
  bool await(Picoseconds deadline) {
    while (!session_.ended()) {
      const std::optional<SignalBit> wrong = first_mismatch();
      if (!wrong) return true;
      if (session_.now() >= deadline) {
        session_.stop(StopReason::TimedOut);
      } else {
        session_.run_until(deadline, wrong);
        const bool changed = session_.now() < deadline;
        // A change on a falling edge is seen at the next, as that one has run by now.
        run_to_falling_edge(session_.now() + Picoseconds{changed ? 1 : 0});
      }
    }
    return false;
  }

  Session& session_;
  ClockWave clock_;
  const BoundStep* step_ = nullptr;
  std::size_t index_ = 0;
};

}  // namespace

RunEnd play_run(const RunPlan& plan, RunListener& listener) {
  Session session(plan, listener);
  const std::vector<BoundStep>& steps = plan.script->steps;
  std::size_t step = 0;
  RunEnd end;
  try {
    session.power_up();
    ScriptPlayer player(session);
    end.slowest_clock = player.release_resets(plan);
    const Picoseconds reset_ended = session.now();
    while (step < steps.size() && !session.ended()) {
      player.play(steps[step], step);
      if (!session.ended()) ++step;
    }
    if (plan.script->stop_after_steps) session.stop(StopReason::StepsDone);
    session.run_out();
    end.stop = session.outcome();
    end.stop.reset_ended = reset_ended;
    if (plan.watch && session.can_resume()) {
      listener.on_settled(end.stop);
      keep_watching(session, *plan.watch, end.watch.emplace());
    }
  } catch (const DesignHalt& halt) {
    end.halt = halt;
    if (!end.watch) end.stop = session.outcome();
    (end.watch ? end.watch->time : end.stop.time) = std::max(session.now(), halt.time);
  }
  end.hazards = session.hazards();
  if (step < steps.size()) end.stop.unfinished_step = step;
  end.nets = session.net_log();
  return end;
}

}  // namespace lcdsim
