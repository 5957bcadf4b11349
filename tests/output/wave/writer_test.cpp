#include <sys/resource.h>

#include <csignal>
#include <map>
#include <sstream>

#include "sim/judge/profile/catalogue.h"
#include "sim/judge/stamp.h"
#include "sim/output/wave/wave_recorder.h"
#include "sim/output/wave/wave_writer.h"
#include "sim/support/process.h"
#include "sim/support/text.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Values = std::vector<std::string>;

void write_run(const BusScript& script, const std::filesystem::path& wave,
               const std::filesystem::path& dump = {}) {
  BenchSettings settings;
  settings.profile = find_profile("jhd659");
  Bench bench(settings);
  record_wave(bench, wave);
  script.play(bench);
  if (!dump.empty()) bench.include_dump(dump, nullptr);
  static_cast<void>(bench.finish());
}

/// "time=value" for each change of each signal, as GTKWave's own tools read the file.
std::map<std::string, Values> changes_in(std::filesystem::path wave) {
  if (wave.extension() == ".vcd") {
    const std::string converted = wave.string() + ".fst";
    REQUIRE(run_program({{"vcd2fst", wave, converted}}).exit.ok());
    wave = converted;
  }
  std::istringstream words(run_program({{"fst2vcd", wave}}).text);
  std::multimap<std::string, std::string> names;
  std::map<std::string, Values> changes;
  Values scope;
  std::string time;
  for (std::string word, code, other; words >> word;) {
    if (word == "$scope" && words >> other >> other) scope.push_back(other);
    if (word == "$upscope") scope.pop_back();
    if (word == "$var" && words >> other >> other >> code >> other) {
      names.emplace(code, join(scope, ".") + "." + other);
    }
    if (word[0] == '#') time = word.substr(1);
    if (time.empty() || word[0] == '#' || word[0] == '$') continue;
    const bool scalar = !contains("bsr", word.substr(0, 1)) || !(words >> code);
    const std::string value = scalar ? word.substr(0, 1) : word.substr(1);
    const auto [first, last] = names.equal_range(scalar ? word.substr(1) : code);
    for (auto name = first; name != last; ++name) {
      changes[name->second].push_back(time + "=" +
                                      replace_all(replace_all(value, "\\040", " "), "\\'", "'"));
    }
  }
  return changes;
}

/// Stands in for a full disk: writes past `bytes` fail.
class FileSizeLimit {
 public:
  explicit FileSizeLimit(rlim_t bytes) {
    std::signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit limit{bytes, before_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~FileSizeLimit() { setrlimit(RLIMIT_FSIZE, &before_); }

 private:
  rlimit before_{};
};

TEST_CASE("GTKWave's tools read the pins, the module's answer and the decoded rows") {
  const Workspace folder;
  const auto wave = folder.path(GENERATE("run.vcd", "run.fst"));
  BusScript script;
  script.wait(20ms).text("A");  // E is high from 20.0002 ms for 600 ns.
  script.width = 400ns;
  script.read(Access::ReadStatus).wait(1us);  // E rises at 20.0614 ms.
  write_run(script, wave);

  auto changes = changes_in(wave);
  CHECK(changes["lcd.e"] ==
        Values{"0=0", "20000200000=1", "20000800000=0", "20061400000=1", "20061800000=0"});
  // The answer comes tD = 360 ns after the rise and stays for 5 ns after the fall.
  CHECK(changes["lcd.db"] == Values{"0=00000000", "20000000000=01000001", "20061200000=zzzzzzzz",
                                    "20061760000=00000001", "20061805001=zzzzzzzz"});
  CHECK(changes.count("lcd.e2") == 0);
  CHECK(changes["decoded.busy"] == Values{"0=0", "20000800000=1", "20040800000=0"});
  CHECK(changes["decoded.address"] == Values{"0=0000000", "20000800000=0000001"});
  CHECK(changes["decoded.transaction"] == Values{"0= ", "20000200000=write 'A' at 0x00",
                                                 "20061400000=read status: ready, address 0x01"});
  CHECK(changes["decoded.finding"].back() == "20061400000=tPW 400 ns (limit 450 ns)");
  CHECK(changes["decoded.violation"].back() == "20061800000=0");

  const std::string layout = folder.read("run.gtkw");
  CHECK_THAT(layout, Contains("[markername] Ablank-screen tPW") &&
                         Contains(" 20061800000 20061800000 ") && Contains("\nlcd.db[7:0]\n"));
}

TEST_CASE("A doubled letter is two values, and a 4-bit bus is shown as its four lines") {
  const Workspace folder;
  write_run(BusScript(4).initialise().text("ll"), folder.path("run.fst"));
  const Values letters = changes_in(folder.path("run.fst"))["decoded.character"];
  CHECK(std::count_if(letters.begin(), letters.end(),
                      [](const std::string& change) { return contains(change, "=l"); }) == 2);
  CHECK(changes_in(folder.path("run.fst"))["decoded.transaction"].size() == 1 + 9 + 2);
  CHECK_THAT(folder.read("run.gtkw"), Contains("#{lcd.db[7:4]} (0)lcd.db[7:0] (1)"));
}

TEST_CASE("A design's dump joins the waveform, packed or not, in any time unit") {
  const Workspace folder;
  std::filesystem::path dump = folder.write(
      "dump.vcd",
      "$timescale\n 10 ns\n$end\n$scope module top $end\n$var wire 1 # clk $end\n"
      "$var reg 4 ! count [3:0] $end\n$var real 64 % level $end\n$scope module inner $end\n"
      "$var wire 1 # clk_i $end\n$upscope $end\n$upscope $end\n$enddefinitions $end\n"
      "#0\n$dumpvars\n0#\nbx !\nr0 %\n$end\n#3\n1#\nb11 !\nr1.5 %\n#900000000\n0#\n");
  if (GENERATE(false, true)) {
    REQUIRE(run_program({{"gzip", dump}}).exit.ok());
    dump += ".gz";
  }
  const auto wave = folder.path(GENERATE("run.vcd", "run.fst"));
  write_run(BusScript().text("A"), wave, dump);

  auto changes = changes_in(wave);
  CHECK(changes["design.top.clk"] == Values{"0=0", "30000=1"});  // Nothing after the run's end.
  CHECK(changes["design.top.inner.clk_i"] == changes["design.top.clk"]);
  CHECK(changes["design.top.count"] == Values{"0=xxxx", "30000=0011"});
  CHECK(changes["design.top.level"] == Values{"0=0", "30000=1.5"});
  CHECK(changes["lcd.e"] == Values{"0=0", "200000=1", "800000=0"});
  CHECK_THAT(folder.read("run.gtkw"), Contains("\ndesign.top.count[3:0]\n"));
}

TEST_CASE("A design's dump that a full disk cut short is an error") {
  const Workspace folder;
  folder.write("dump", BusScript().text("Hello").vcd());
  REQUIRE(run_program({{"gzip", folder.path("dump")}}).exit.ok());
  const std::filesystem::path dump = folder.path("dump.gz");
  resize_file(dump, file_size(dump) - 10);
  CHECK_THROWS_WITH(write_run(BusScript().text("A"), folder.path("run.vcd"), dump),
                    Contains("is incomplete"));
}

TEST_CASE("FST is written by way of vcd2fst too") {
  const Workspace folder;
  const auto write = [&] {
    AtomicFile file(folder.path("run.fst"));
    const auto writer = make_vcd2fst_writer(file, "the stamp");
    const auto bus = writer->declare({{"top"}, "db [3:0]", WaveSignal::Kind::Bits, 4});
    writer->declare({{"top", "inner"}, "same [3:0]", WaveSignal::Kind::Bits, 4}, bus);
    const auto text = writer->declare({{"top"}, "text", WaveSignal::Kind::Text, 1});
    writer->change(0ns, bus, "xxzz");
    writer->change(0ns, text, "two words");
    writer->change(5ns, bus, "0110");
    writer->finish(9ns);
    file.commit();
  };
  write();
  auto changes = changes_in(folder.path("run.fst"));
  CHECK(changes["top.db"] == Values{"0=xxzz", "5000=0110"});
  CHECK(changes["top.inner.same"] == changes["top.db"]);
  CHECK(changes["top.text"] == Values{"0=two words"});
  CHECK_THAT(run_program({{"fst2vcd", "--extensions", folder.path("run.fst")}}).text,
             Contains("the stamp") && Contains("#9000\n"));

  const std::string whole = folder.read("run.fst");
  {
    const FileSizeLimit limit(whole.size() - 1);
    CHECK_THROWS_WITH(write(), Contains("run.fst: cannot write"));
  }
  CHECK(folder.read("run.fst") == whole);
}

TEST_CASE("A full disk is an error, and the old waveform stays") {
  const Workspace folder;
  const std::string name = GENERATE("run.vcd", "run.fst");
  BusScript script;
  script.initialise().text("Enough text to need a few blocks");
  write_run(script, folder.path(name));
  const std::size_t size = folder.read(name).size();
  folder.write(name, "old");
  folder.write("run.gtkw", "old");

  // Every step of writing is hit, the very last byte included.
  for (std::size_t room = (size - 1) % 37; room < size; room += 37) {
    std::string error;
    try {
      const FileSizeLimit limit(room);
      write_run(script, folder.path(name));
    } catch (const Error& failure) {
      error = failure.what();
    }
    CHECK_THAT(error, Contains(name + ": cannot write"));
    REQUIRE(folder.read(name) + folder.read("run.gtkw") == "oldold");
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 2);
  }
}

TEST_CASE("A track longer than its buffer comes back whole") {
  Track track({{"top"}, "text", WaveSignal::Kind::Text, 1});
  constexpr int kChanges = 40'000;
  for (int index = 0; index < kChanges; ++index) {
    track.set(Picoseconds{index}, "replaced");
    track.set(Picoseconds{index}, std::to_string(index));
  }
  int right = 0;
  for (Track::Reader change = track.read(); change.advance();) {
    if (change.time.count() == right && change.value == std::to_string(right)) ++right;
  }
  CHECK(right == kChanges);
}

TEST_CASE("The stamp holds what a check needs, in the room that an FST has") {
  Stamp stamp{"jhd404a", {}};
  stamp.options.fosc = Frequency{190'500.5};
  stamp.options.powered_for = 100ms;
  stamp.options.sample_period = Picoseconds{41'667};
  stamp.options.start = -1500us;
  stamp.options.mid_stream = MidStream{true, {false, true}};
  const std::string text = format_stamp(stamp);
  CHECK(text ==
        "lcdsim: module=jhd404a sample_period=41.667ns fosc=190500.5Hz powered_for=100ms "
        "mid_stream=4hl start=-1.5ms");
  CHECK(format_stamp(parse_stamp(text, {}).value()) == text);

  stamp.module = "jhd659 $end with a very long name";
  CHECK_THAT(format_stamp(stamp), Contains("module=jhd659__end_with_a_v~ "));
  CHECK(format_stamp(stamp).size() <= 128);

  CHECK_FALSE(parse_stamp("Generated by a simulator", {}));
  CHECK_THROWS_WITH(parse_stamp("lcdsim: module=jhd659", {"a.vcd"}), Contains("no sample_period"));
  CHECK_THROWS_WITH(parse_stamp("lcdsim: module=a sample_period=0 mid_stream=5", {"a.vcd"}),
                    Contains("a.vcd") && Contains("mid_stream"));
}

}  // namespace
}  // namespace lcdsim::test
