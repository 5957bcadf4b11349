#include <fcntl.h>

#include "sim/capture/vcd/readers.h"
#include "sim/support/process.h"
#include "tests/capture/recorded.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;

/// At 10 MHz in two bytes: RS is bit 0, E bit 9 and DB7..4 bits 7..4. Bit 1 toggles all the time.
std::string greeting_samples() {
  const BusScript script = greeting(4);
  std::string bytes;
  for (auto change = script.changes().begin(); change != script.changes().end(); ++change) {
    const Picoseconds end = change + 1 == script.changes().end() ? script.now() : change[1].first;
    const Pins& pins = change->second;
    for (std::size_t sample = bytes.size() / 2; sample * 100ns < end; ++sample) {
      bytes += static_cast<char>(pins.db.high | (pins.rs == Level::High ? 1 : 0) | (sample & 2));
      bytes += static_cast<char>(pins.e[0] == Level::High ? 2 : 0);
    }
  }
  return bytes;
}

std::string session_metadata(const std::string& rate) {
  return "[global]\nsigrok version = 0.2\n[device 1]\ncapturefile = logic-1\ntotal probes=32\n" +
         rate +
         "\nprobe1=RS\nprobe10=E\n trigger2 = "
         "0\nprobe5=D4\nprobe6=D5\nprobe7=D6\nprobe8=D7\nunitsize=2\n";
}

TEST_CASE("A sigrok session's chunks are joined in numerical order") {
  const std::string samples = greeting_samples();
  Members members{{"metadata", session_metadata("samplerate=10.000000 MHz")}};
  const std::size_t length = samples.size() / 12 | 1;  // Odd, so that samples lie across chunks.
  for (std::size_t number = 13; number > 0; --number) {
    const std::size_t start = std::min((number - 1) * length, samples.size());
    members.emplace_back("logic-1-" + std::to_string(number), samples.substr(start, length));
  }
  check_greeting(judge_file(zipped(members)));
  members.erase(members.begin() + 5);
  CHECK_THROWS_WITH(judge_file(zipped(members)), Contains("are missing"));
}

TEST_CASE("A sigrok session may lack a rate, or be damaged") {
  std::string session =
      zipped({{"metadata", session_metadata("")}, {"logic-1", greeting_samples()}});
  CHECK_THROWS_WITH(judge_file(session),
                    Contains("states no sample rate") && Contains("--sample-rate"));
  const RunResult result = judge_file(session, at_rate(10e6));
  check_greeting(result);
  CHECK(result.settings.options.sample_period == 100ns);

  CHECK_THROWS_WITH(judge_file(session.substr(0, session.size() / 2)),
                    Contains("corrupt or cut off"));
  session[session.size() / 2] ^= 0x55;
  CHECK_THROWS_WITH(judge_file(session, at_rate(10e6)), Contains("corrupt"));
  CHECK_THROWS_WITH(judge_file(zipped({{"metadata", session_metadata("unitsize=0")}})),
                    Contains(":6: unitsize"));
}

/// Behind 200 other signals, so that the pins' codes have two characters.
std::string greeting_fst(bool wrapped) {
  const Workspace folder;
  std::string others = "$scope module others $end\n";
  for (int i = 0; i < 200; ++i) {
    others += "$var wire 1 n" + std::to_string(i) + " net" + std::to_string(i) + " $end\n";
  }
  std::string text = greeting().vcd();
  folder.write("a.vcd", text.insert(text.find("$scope"), others + "$upscope $end\n"));
  Invocation convert{{"vcd2fst", "a.vcd", "a.fst"}, folder.path()};
  if (wrapped) convert.arguments.emplace_back("--compress");
  REQUIRE(run_program(convert).exit.ok());
  return folder.read("a.fst");
}

TEST_CASE("FST is read, plain or wrapped") {
  const RunResult result = judge_file(greeting_fst(GENERATE(false, true)));
  check_greeting(result);
  CHECK(result.duration == greeting().now());
}

TEST_CASE("FST is read by way of fst2vcd too") {
  const Workspace folder;
  const auto signals_in = [&](const std::string& bytes) {
    const Descriptor file(open(folder.write("a.fst", bytes).c_str(), O_RDONLY | O_CLOEXEC));
    const auto reader = capture::open_fst2vcd(file, "a.fst", {});
    CHECK(reader->facts().format == "FST");
    return reader->facts().signals;
  };
  const std::string whole = greeting_fst(GENERATE(false, true));
  CHECK(signals_in(whole).at(199).path() == "others.net199");
  CHECK_THROWS_WITH(signals_in(whole.substr(0, whole.size() / 2)), Contains("FST file is corrupt"));
}

TEST_CASE("A damaged FST is an error, never a crash") {
  const std::string whole = greeting_fst(false);
  CHECK_THROWS_WITH(judge_file(whole.substr(0, whole.size() / 2)), Contains("FST file is corrupt"));
  int refused = 0;
  for (std::size_t place = 330; place < whole.size(); place += 41) {
    std::string damaged = whole;
    damaged.replace(place, 4, "\x7F\xFF\xFF\xFF");
    try {
      static_cast<void>(judge_file(damaged));
    } catch (const Error&) {
      ++refused;
    }
  }
  CHECK(refused > 10);
}

}  // namespace
}  // namespace lcdsim::test
