// sigrok's own I2C decoder as the reference.
#include <fmt/format.h>

#include "sim/capture/input_file.h"
#include "sim/judge/adapters/i2c_decoder.h"
#include "sim/support/process.h"
#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"
#include "tests/judge/adapters/serial_script.h"

namespace lcdsim::test {
namespace {

std::string sigrok_decodes(const std::string& file, const std::vector<std::string>& more) {
  std::vector<std::string> words{"sigrok-cli", "-i", file, "-P", "i2c:sda=SDA:scl=SCL"};
  words.insert(words.end(), more.begin(), more.end());
  const ProgramOutput output = run_program({words});
  REQUIRE(output.exit.ok());
  return output.text;
}

/// What our decoder finds, as sigrok would print its acknowledges and the bytes before them.
std::vector<std::string> our_decoding(const std::string& file) {
  const capture::InputFile input(file, {});
  const std::vector<SignalInfo>& signals = input.reader().facts().signals;
  capture::Trace trace(file);
  input.reader().read(select_bits(signals, "SDA,SCL", {}), trace);
  std::vector<std::string> lines;
  I2cDecoder decoder;
  capture::Trace::Cursor cursor(trace);
  while (const capture::Trace::Entry* entry = cursor.next()) {
    if (decoder.take(entry->levels.at(0) == Level::High, entry->levels.at(1) == Level::High) !=
        I2cDecoder::Event::Byte)
      continue;
    lines.push_back(fmt::format("{} {}: {:02X}", decoder.is_address() ? "Address" : "Data",
                                decoder.reading() ? "read" : "write",
                                decoder.is_address() ? decoder.address() : decoder.value()));
    lines.push_back(fmt::format("{} at {}", decoder.acknowledged() ? "ACK" : "NACK",
                                static_cast<std::int64_t>(entry->time)));
  }
  return lines;
}

TEST_CASE("Real captures decode as in sigrok, with each acknowledge at the same sample",
          "[.samples]") {
  const std::string file = samples_folder() / "formats/sigrok-sr" /
                           GENERATE("bh1750_hresolutionmode.sr", "rtc_ds1307_200khz.sr");
  if (!find_program("sigrok-cli")) SKIP_TEST("there is no sigrok-cli");
  std::vector<std::string> expected;
  for (const std::string& line :
       split(sigrok_decodes(file, {"--protocol-decoder-samplenum"}), '\n')) {
    const std::string text = line.substr(std::min(line.find(": ") + 2, line.size()));
    if (starts_with(text, "Address") || starts_with(text, "Data")) expected.push_back(text);
    if (ends_with(text, "ACK")) expected.push_back(text + " at " + line.substr(0, line.find('-')));
  }
  REQUIRE(expected.size() > 20);
  CHECK(our_decoding(file) == expected);
}

TEST_CASE("What sigrok-cli prints of a backpack's traffic is read back", "[.sigrok]") {
  if (!find_program("sigrok-cli")) SKIP_TEST("there is no sigrok-cli");
  const Workspace folder;
  const std::string file = folder.write("bus.vcd", BackpackDriver().greet().bus.vcd());
  const auto printed = [&](const std::string& flag) {
    return sigrok_decodes(file, {"-I", "vcd:downsample=1000", flag});
  };
  check_backpack_greeting(judge_file(printed("--protocol-decoder-samplenum"), at_rate(1e6)));
  check_backpack_greeting(judge_file(printed("--protocol-decoder-jsontrace")));
}

}  // namespace
}  // namespace lcdsim::test
