#include <fmt/format.h>

#include <algorithm>

#include "tests/capture/recorded.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// A straight-sided pulse. Times are in ns; `edge` is from 0 V to the top.
struct Trapezium {
  double start = 100;
  double length = 600;  ///< From the start of the rise to the start of the fall.
  double edge = 50;
  double top = 5;

  [[nodiscard]] double at(double time) const {
    return top * std::clamp(std::min(time - start, start + length + edge - time) / edge, 0.0, 1.0);
  }
};

/// Two pulses 1200 ns apart. `row_format` takes seconds, volts and the sample's number.
std::string scope_rows(const std::string& row_format, Trapezium pulse = {}, int step = 2) {
  std::string text;
  for (int time = 0; time < 2400; time += step) {
    text += fmt::format(row_format, (time - 400) * 1e-9, pulse.at(time % 1200), time / step) + "\n";
  }
  return text;
}

RunResult judge_enable(Trapezium pulse, int step = 2, const std::string& module = "jhd659") {
  return judge_file("x-axis,1\nsecond,Volt\n" + scope_rows("{0:E},{1:E}", pulse, step),
                    with_pins({"e=1"}), module);
}

double worst_ns(const RunResult& result, Rule rule) {
  return static_cast<double>(worst(result, rule).value().count()) / 1000;
}

TEST_CASE("Each oscilloscope's export times E at the module's thresholds") {
  std::string beside = scope_rows(",,,{0:.4e},{1:.3f},");
  beside.replace(0, 1, "Record Length,1200");
  beside.replace(beside.find('\n') + 1, 1, "Sample Interval,2e-9");
  const auto [format, text] = GENERATE_COPY(table<std::string, std::string>({
      {"Rigol",
       "X,CH1,Start,Increment,\nSequence,Volt,-4e-07,2e-09\n" + scope_rows("{2},{1:.2e},")},
      {"Rigol", "X,CH1,\nSecond,Volt,\n" + scope_rows("{0:.7e},{1:.5e},")},
      {"Rigol", "Time(s),CH1(V),t0 = -4e-07s, tInc = 2e-09,\n" + scope_rows("{0:.1e},{1:.5e},,")},
      {"Siglent",
       "Record Length,Analog:1200\nSample Interval,CH1:0.000000002\nHorizontal Units,us\n"
       "Source,CH1\nSecond,Volt\n" +
           scope_rows(" {0:.11f},{1:.3f}")},
      {"Tektronix",
       "Model,MSO3014\n\nSample Interval,2e-09\n,,\nTIME,CH1\n" + scope_rows("{0:.4e},{1:.2f}")},
      {"Tektronix", beside},
      {"Keysight", "x-axis,CH1\nsecond,Volt\n" + scope_rows("{0:+E},{1:+E}") + "+2.0E-06,\n"},
  }));
  CAPTURE(text.substr(0, 200));
  CHECK_THROWS_WITH(judge_file(text), Contains("--pin e=CH1"));
  const RunResult result = judge_file(text, with_pins({"e=CH1"}));
  CHECK_THAT(note_on(result, "file"), Contains(format + " CSV, sampled at 500 MHz"));
  // At 0.1 V/ns, 0.6 V to 2.2 V takes 16 ns, and E is above 2.2 V for 650 - 2 * 22 ns.
  CHECK(worst_ns(result, Rule::RiseTime) == Approx(16).margin(0.01));
  CHECK(worst_ns(result, Rule::FallTime) == Approx(16).margin(0.01));
  CHECK(worst_ns(result, Rule::EnableWidth) == Approx(606).margin(0.01));
  CHECK(worst_ns(result, Rule::EnableCycle) == Approx(1200).margin(0.01));
  CHECK(result.margins[index_of(Rule::DataSetup)].verdict() == Verdict::NotChecked);
  CHECK(result.verdict == Verdict::Inconclusive);
}

TEST_CASE("Slow edges fail, and coarse samples decide nothing") {
  const auto rise = [](const RunResult& result) {
    return result.margins[index_of(Rule::RiseTime)].verdict();
  };
  CHECK(rise(judge_enable({})) == Verdict::Pass);
  CHECK(rise(judge_enable({}, 20)) == Verdict::Inconclusive);
  const RunResult slow = judge_enable({100, 600, 100});
  CHECK(rise(slow) == Verdict::Fail);
  CHECK(slow.verdict == Verdict::Fail);
}

TEST_CASE("A pulse that never reaches VIH is named") {
  const RunResult result = judge_enable({100, 600, 50, 1.8});
  CHECK(finding_with(result.findings, Cause::LevelNotReached).details.at(1) == "1.8 V");
  CHECK(result.activity.pulses == 0);
}

TEST_CASE("A whole bus in volts is measured between the points that the sheet draws") {
  const Trapezium enable{300, 600};
  const Trapezium others{100, 1000};
  std::string text = "TIME,E,RS,D4,D5,D6,D7\n";
  for (int time = 0; time < 1400; time += 2) {
    text += fmt::format("{0:e},{1:f},{2:f},{2:f},{2:f},0.01,0.01\n", time * 1e-9, enable.at(time),
                        others.at(time));
  }
  const RunResult result = judge_file("Model,MSO58\nSample Interval,2e-9\n" + text);
  // RS is high from 122 to 1128 ns. E leaves VIL at 306, leaves VIH at 928 and is low at 944.
  CHECK(worst_ns(result, Rule::AddressSetup) == Approx(306 - 122).margin(0.01));
  CHECK(worst_ns(result, Rule::AddressHold) == Approx(1128 - 944).margin(0.01));
  CHECK(worst_ns(result, Rule::DataSetup) == Approx(928 - 122).margin(0.01));
  CHECK(worst_ns(result, Rule::DataHold) == Approx(1128 - 944).margin(0.01));
}

TEST_CASE("A line between the thresholds is an error where it is latched, and only there") {
  const auto judge_rs = [](int from, int to) {
    std::string text = "Model,MSO58\nSample Interval,2e-9\nTIME,E,RS,D4,D5,D6,D7\n";
    for (int time = 0; time < 4000; time += 2) {
      text += fmt::format("{:e},{:f},{:f},4.9,0.01,0.01,0.01\n", time * 1e-9,
                          Trapezium{2000, 600}.at(time), time >= from && time < to ? 1.3 : 0.01);
    }
    return judge_file(text);
  };
  CHECK(finding_with(judge_rs(0, 4000).findings, Cause::LevelBetween).details.at(1) == "1.3 V");
  CHECK(fired(judge_rs(1500, 3000).findings).count("levels") == 1);
  CHECK(fired(judge_rs(100, 1500).findings).count("levels") == 0);
}

}  // namespace
}  // namespace lcdsim::test
