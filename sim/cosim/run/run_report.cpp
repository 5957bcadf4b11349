#include "sim/cosim/run/run_report.h"

#include <fmt/format.h>

#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

std::string reason_in_words(const RunStop& stop, const Activity& activity) {
  const std::string since = format_rough_time(stop.last_news);
  switch (stop.reason) {
    case StopReason::Duration: return "as asked";
    case StopReason::StepsDone: return "after the last step";
    case StopReason::TimedOut: return "when a step timed out";
    case StopReason::Settled: return "as the screen had settled since " + since;
    case StopReason::Repeats: return "as the design had only repeated itself since " + since;
    case StopReason::Polling: return "as the design had only been reading since " + since;
    case StopReason::Cap:
      if (activity.pulses == 0) return "the limit without --for; E never pulsed";
      if (activity.writes == 0) return "the limit without --for; the design never wrote";
      return "the limit without --for; the screen last changed at " + since;
    case StopReason::Halted:
    case StopReason::Abandoned: break;
  }
  return "when the design halted";
}

Finding halt_finding(const DesignHalt& halt) {
  using Kind = DesignHalt::Kind;
  constexpr std::array kCauses{Cause::DesignFinished, Cause::DesignStopped, Cause::DesignHung,
                               Cause::DesignCrashed};
  return {Rule::Design,
          kCauses.at(static_cast<std::size_t>(halt.kind)),
          halt.kind == Kind::Finish ? Severity::Warning : Severity::Error,
          halt.time,
          {halt.place.empty() ? "" : " at " + halt.place,
           halt.detail.empty() ? "" : ": " + printable(halt.detail)}};
}

Finding unfinished_finding(const RunStop& stop, const Step& step) {
  Finding finding(Rule::Expect, Cause::StepsLeft, Severity::Error, stop.time, {step.place.text()});
  if (stop.reason != StopReason::TimedOut) return finding;
  finding.cause = Cause::StepTimedOut;
  if (const auto* wait = std::get_if<WaitFor>(&step.action)) {
    finding.details.insert(finding.details.end(), {wait->condition.name, wait->condition.value});
    finding.required = wait->timeout;
  } else if (const auto* handshake = std::get_if<Handshake>(&step.action)) {
    finding.details.insert(finding.details.end(), {handshake->ready, "1"});
    finding.required = handshake->timeout;
  }
  return finding;
}

}  // namespace

void report_end(const RunEnd& end, const RunPlan& plan, Bench& bench) {
  const RunStop& stop = end.stop;
  bench.advance(stop.time);
  std::vector<std::string> generated;
  for (const Frequency clock : stop.generated_clocks) {
    if (clock.hertz > 0) generated.push_back(format_frequency(clock));
  }
  const bool several = generated.size() > 1 || !plan.wiring->clocks.empty();
  const std::string counted = stop.bus_clock && stop.bus_clock_on_chip && several
                                  ? "; advice is about that of " + format_frequency(*stop.bus_clock)
                                  : "";
  if (!generated.empty()) bench.note("on-chip", "clocks of " + join(generated, ", ") + counted);
  bench.note("stopped", fmt::format("at {}, {}", format_rough_time(stop.time),
                                    reason_in_words(stop, bench.module().activity())));
  if (stop.bus_clock) bench.set_clock(*stop.bus_clock);
  if (end.halt) bench.add(halt_finding(*end.halt));
  if (stop.unfinished_step) {
    bench.add(unfinished_finding(stop, *plan.script->steps[*stop.unfinished_step].step));
  }
}

}  // namespace lcdsim
