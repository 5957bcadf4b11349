// Exports that hold more than the waveform, or less.
#include <fmt/format.h>

#include <algorithm>

#include "tests/capture/recorded.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// A pulse of 5 V that rises and falls at 0.1 V/ns, sampled every 2 ns from -2.375 ms on.
/// `row_format` takes seconds and volts.
std::string pulse_rows(const std::string& row_format, int skipped_from = 3000) {
  std::string text;
  for (int time = 0; time < 3000; time += time == skipped_from ? 800 : 2) {
    const double volts = std::clamp(std::min(time - 1000, 1650 - time) * 0.1, 0.0, 5.0);
    text += fmt::format(fmt::runtime(row_format), -2.375e-3 + time * 1e-9, volts) + "\n";
  }
  return text;
}

/// 0.6 V to 2.2 V takes 16 ns, and E is above 2.2 V for 650 - 2 * 22 ns.
void check_pulse(const RunResult& result) {
  CHECK_THAT(note_on(result, "file"), Contains("sampled at 500 MHz"));
  CHECK(worst(result, Rule::FallTime).value().count() == Approx(16'000).margin(10));
  CHECK(worst(result, Rule::EnableWidth).value().count() == Approx(606'000).margin(10));
}

TEST_CASE("One channel needs no column of times, if their step is stated") {
  const std::string rows = pulse_rows("{1:+E},,");
  check_pulse(judge_file("CH1V,t0 =-2.375e-03, tInc = 2.0e-09,\n" + rows, with_pins({"e=CH1V"})));
  CHECK_THROWS_WITH(judge_file("CH1V\n" + rows), Contains("not a waveform"));
}

TEST_CASE("Even times that were printed with too few digits are restored") {
  check_pulse(judge_file("Time(s),CH1(V)\n" + pulse_rows("{0:.4E},{1:E}"), with_pins({"e=CH1"})));
}

TEST_CASE("Repeated times that fit no one period are not made even") {
  const RunResult result =
      judge_file("Time(s),CH1(V)\n" + pulse_rows("{0:.4E},{1:E}", 2000), with_pins({"e=CH1"}));
  CHECK_THAT(note_on(result, "file"), !Contains("500 MHz"));
  CHECK(result.margins[index_of(Rule::FallTime)].verdict() != Verdict::Pass);
}

TEST_CASE("A decoder's column beside the channels is passed over") {
  const auto table_of = [](const std::string& headings) {
    std::size_t row = 0;
    return "#Digilent WaveForms Logic Acquisition\n\nTime,SPI," + headings + "\n" +
           rows_of(greeting(4), [&](Picoseconds time, const Pins& pins) {
             const char* const word = std::array{"X", "h00", "?", "h0", "Start"}[row++ / 3 % 5];
             return fmt::format("{:.9f},{}{}", time / 1.0s, word, six_cells(pins, ","));
           });
  };
  check_greeting(judge_file(table_of("RS,E,D4,D5,D6,D7"), at_rate(10e6)));
  CHECK_THROWS_WITH(judge_file(table_of("DIO 0,DIO 1,DIO 2,DIO 3,DIO 4,DIO 5")),
                    Contains("--pin 'e=DIO 1'"));
}

TEST_CASE("The analog samples that sigrok-cli prints into a VCD are passed over") {
  std::string samples;
  for (int count = GENERATE(1, 20'000); count > 0; --count) samples += "A0: -1.2500 V DC\n";
  const std::string text =
      samples +
      "$version libsigrok 0.5.2 $end\n$comment\n  Acquisition with 6/7 channels at 10 MHz\n$end\n"
      "$timescale 100 ns $end\n$var wire 1 a RS $end\n$var wire 1 b E $end\n"
      "$var wire 1 c D4 $end\n$var wire 1 d D5 $end\n$var wire 1 e D6 $end\n"
      "$var wire 1 f D7 $end\n$enddefinitions $end\n" +
      rows_of(greeting(4), [](Picoseconds time, const Pins& pins) {
        const std::string bits = six_cells(pins, "");
        std::string line = fmt::format("#{}", time / 100ns);
        for (std::size_t i = 0; i < bits.size(); ++i)
          line += {' ', bits[i], static_cast<char>('a' + i)};
        return line + "\nb supply: 4.98 V\n1a: inf mV";
      });
  check_greeting(judge_file(text));
  const auto line = std::to_string(std::count(text.begin(), text.end(), '\n') + 1);
  CHECK_THROWS_WITH(judge_file(text + "A0: broken\n#0\n"), Contains("file:" + line));
}

}  // namespace
}  // namespace lcdsim::test
