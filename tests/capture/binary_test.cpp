#include <fstapi.h>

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
  void* fst = fstWriterCreate(folder.path("a.fst").c_str(), 1);
  fstWriterSetTimescale(fst, -9);
  fstWriterSetRepackOnClose(fst, wrapped ? 1 : 0);
  const auto declare = [&](const std::string& name, std::uint32_t width) {
    return fstWriterCreateVar(fst, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, width, name.c_str(), 0);
  };
  fstWriterSetScope(fst, FST_ST_VCD_MODULE, "tb", nullptr);
  for (int i = 0; i < 200; ++i) declare("net" + std::to_string(i), 1);
  const fstHandle rs = declare("rs", 1);
  const fstHandle enable = declare("e", 1);
  const fstHandle data = declare("db [7:0]", 8);
  fstWriterSetUpscope(fst);
  const BusScript script = greeting();
  for (const auto& [time, pins] : script.changes()) {
    fstWriterEmitTimeChange(fst, time / 1ns);
    fstWriterEmitValueChange32(fst, rs, 1, pins.rs == Level::High ? 1 : 0);
    fstWriterEmitValueChange32(fst, enable, 1, pins.e[0] == Level::High ? 1 : 0);
    fstWriterEmitValueChange32(fst, data, 8, pins.db.high);
  }
  fstWriterEmitTimeChange(fst, script.now() / 1ns);
  fstWriterClose(fst);
  return folder.read("a.fst");
}

TEST_CASE("FST is read, plain or wrapped") {
  const RunResult result = judge_file(greeting_fst(GENERATE(false, true)));
  check_greeting(result);
  CHECK(result.duration == greeting().now());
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
