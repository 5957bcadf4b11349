#include <fmt/format.h>

#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/judge/adapters/serial_script.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// Lines for each write of the greeting, from its time in microseconds and its byte.
template <typename Format>
std::string greeting_as(std::string text, Format format, BackpackDriver driver = {}) {
  for (const auto& [time, word] : driver.greet().written) text += format(time / 1us, word);
  return text;
}

std::string logic2_table(double data_after = 90, const char* ack = "true") {
  return greeting_as("name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\r\n",
                     [&](double time, int word) {
                       return fmt::format(
                           "\"I2C\",\"start\",{0:.9f},4e-08,,,,\r\n\"I2C\",\"address\",{1:.9f},8."
                           "5e-05,{4},0x27,false,\r\n"
                           "\"Async Serial\",\"data\",{1:.9f},1e-05,,,,0x55\r\n"
                           "\"I2C\",\"data\",{2:.9f},8.5e-05,{4},,,0x{3:02X}\r\n\"I2C\",\"stop\",{"
                           "2:.9f},4e-08,,,,\r\n",
                           time * 1e-6, (time + 10) * 1e-6, (time + 10 + data_after) * 1e-6, word,
                           ack);
                     });
}

TEST_CASE("Saleae's data table is judged, but for the timing of the bus") {
  const RunResult result = judge_file(logic2_table());
  check_backpack_greeting(result);
  CHECK(result.unchecked == std::set{Rule::Wiring, Rule::I2c});
  CHECK(result.activity.waits_checked > 0);
  CHECK(judge_file(logic2_table(90, "false")).findings.at(0).cause == Cause::AddressUnanswered);
  CHECK(judge_file(logic2_table(22.5)).findings.at(0).details.at(1) == "400 kHz");
}

TEST_CASE("Saleae's analyser export is read in each radix, with an address of 7 or 8 bits") {
  const std::string row = GENERATE("0x27,0x{0:02X}", "0x4E,0x{0:02X}", "39,{0}",
                                   "0b0100 1110,0b{0:08b}", "N,'{0}'", "N (0x4E),? (0x{0:02X})");
  int packet = 0;
  check_backpack_greeting(judge_file(greeting_as(
      "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n", [&](double time, int word) {
        return fmt::format("{:.15f},{},{},Write,ACK\n", time * 1e-6, packet++,
                           fmt::format(fmt::runtime(row), word));
      })));
}

TEST_CASE("Logic 1's search results are read, among those of another analyser") {
  const auto results = [](const std::string& ack) {
    return greeting_as("Time [s], Analyzer Name, Decoded Protocol Result\n",
                       [&](double time, int word) {
                         return fmt::format(
                             "{0:.9f},I2C,Setup Write to [N (0x4E)] + {3}\n{0:.9f},Async Serial,A\n"
                             "{1:.9f},I2C,'{2}' (0x{2:02X}) + {3}\n",
                             time * 1e-6, (time + 90) * 1e-6, word, ack);
                       });
  };
  check_backpack_greeting(judge_file(results("ACK")));
  CHECK(judge_file(results("NAK")).findings.at(0).cause == Cause::AddressUnanswered);
}

TEST_CASE("Transfers that all have one packet number are told apart by their times") {
  check_backpack_greeting(judge_file(greeting_as(
      "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
      "0,0,0x20,0x00,Write,ACK\n0.00009,0,0x20,0x00,Write,ACK\n",
      [](double time, int word) {
        return fmt::format("{:.9f},0,0x20,0x09,Write,ACK\n{:.9f},0,0x20,0x{:02X},Write,ACK\n",
                           time * 1e-6, (time + 90) * 1e-6, word);
      },
      {Chip::Mcp23008, 0x20, kAdafruitBoard})));
}

TEST_CASE("A refused address in Saleae's analyser export is i2c") {
  const RunResult result = judge_file(
      "Time [s],Packet "
      "ID,Address,Data,Read/Write,ACK/NAK\n0.1,,0x3F,,Write,NAK\n0.2,,0x3F,,Write,NAK\n");
  CHECK(result.findings.at(0).cause == Cause::AddressUnanswered);
  CHECK(result.findings.at(0).count == 2);
}

TEST_CASE("PulseView's annotations need a sample rate") {
  const std::string text = greeting_as("", [](std::int64_t time, int word) {
    return fmt::format(
        "{0}-{0} I\u00B2C: Address/Data: Start\n{0}-{1} I\u00B2C: Address/Data: Address write: 27\n"
        "{1}-{2} I\u00B2C: Address/Data: Data write: {3:02X}\n",
        time, time + 90, time + 180, word);
  });
  CHECK_THROWS_WITH(judge_file(text), Contains("--sample-rate"));
  check_backpack_greeting(judge_file(text, at_rate(1e6)));
}

TEST_CASE("Annotations with no times show the screen, and cannot pass") {
  const RunResult result = judge_file(greeting_as("", [](std::int64_t, int word) {
    return fmt::format(
        "i2c-1: Address write: 27\ni2c-1: ACK\ni2c-1: Data write: {:02X}\ni2c-1: ACK\n", word);
  }));
  CHECK(result.verdict == Verdict::Inconclusive);
  CHECK(row_of(result.screen, 0) == "Hello there");
  CHECK(result.unchecked.count(Rule::Busy) == 1);
  CHECK_FALSE(worst(result, Rule::EnableWidth));
  CHECK(result.activity.waits_checked == 0);
  CHECK_FALSE(result.tightest_wait);
}

TEST_CASE("A damaged export is refused at its line") {
  const std::string head =
      "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x27,0x08,Write,ACK\n";
  const auto [line, cause] = GENERATE(table<std::string, std::string>({
      {"0.2,1,0x27,0x108,Write,ACK\n", "file:3: '0x108' is not a byte"},
      {"0.05,1,0x27,0x08,Write,ACK\n", "file:3: time runs backwards"},
      {"soon,1,0x27,0x08,Write,ACK\n", "file:3: 'soon' is not a time"},
      {"1e99,1,0x27,0x08,Write,ACK\n", "file:3: this time is out of range"},
      {"0.2,1,0x27,0x08,Write\n", "file:3: '' is neither ack nor nak"},
      {"0.2,1,0xA0,0x08,Write,ACK\n", "file:3: 0xA0 is not an address of 7 bits"},
  }));
  CHECK_THROWS_WITH(judge_file(head + line), Contains(cause));
  CHECK_THROWS_WITH(judge_file("i2c-1: Data write: 08\n"), Contains("has no address"));
}

TEST_CASE("An export that breaks off is judged up to there, and cannot pass") {
  const std::string whole = logic2_table();
  const RunResult result = judge_file(whole.substr(0, whole.rfind("true,,,") + 2));
  CHECK(result.verdict == Verdict::Inconclusive);
  CHECK(row_of(result.screen, 0) == "Hello there");
}

}  // namespace
}  // namespace lcdsim::test
