#include <sys/resource.h>

#include <csignal>

#include "sim/support/process.h"
#include "sim/support/text.h"
#include "sim/support/units.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {

TEST_CASE("Quantities are read in any usual spelling") {
  for (const char* text :
       {"40us", "40 µs", "40μs", "0.04 MS", "4e4ns", "0,04ms", " 40_000 nsec "}) {
    CHECK(parse_time(text, {}) == 40us);
  }
  for (const char* text : {"50MHz", "50 mhz", "50M", "50000kHz", "5e7 Hz", "50 MS/s"}) {
    CHECK(parse_frequency(text, {}).hertz == 50e6);
  }
  for (const char* text : {"3.3V", "3v3", "3300 mV", "3,3 V"})
    CHECK(parse_volts(text, {}) == Approx(3.3));
}

TEST_CASE("A quantity that is not plain is refused at its place") {
  CHECK_THROWS_WITH(parse_time("40", {"a.toml", 3, 7}),
                    Catch::StartsWith("a.toml:3:7: '40' needs a unit"));
  for (const char* text : {"", "-1ms", "1,000ns", "nan s", "1e99s", "40 MHz", "1ms 2us"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_time(text, {}), Error);
  }
  CHECK_THROWS_AS(parse_frequency("0Hz", {}), Error);
  CHECK_THROWS_AS(parse_oscillator("250Hz", {}), Error);
}

TEST_CASE("Times are printed to the picosecond") {
  CHECK(format_time(450ns - Picoseconds{1}) == "449.999 ns");
  CHECK(format_time(4100us - Picoseconds{1}) == "4.099999999 ms");
  CHECK(format_time(-20ns) == "-20 ns");
}

TEST_CASE("Users' text stays text") {
  CHECK(escape_markup("<a b=\"&\">") == "&lt;a b=&quot;&amp;&quot;&gt;");
  CHECK_THAT(printable("a\x1B[31m\xFF"), !Catch::Contains("\x1B") && !Catch::Contains("\xFF"));
  CHECK(file_name_part("../a b[c=1]") == "..-a-b-c-1");
  const std::string awkward = "it's $HOME; `ls` *";
  CHECK(run_program({{"printf", "%s", awkward}}).text == awkward);
  CHECK(run_program({{"sh", "-c", "printf %s " + shell_word(awkward)}}).text == awkward);
}

TEST_CASE("A program that overstays is ended, and a missing one is named") {
  CHECK(run_program({{"sleep", "60"}}, 1s).timed_out);
  CHECK_THROWS_WITH(require_program("no-such-program", "this test", "its-package"),
                    Catch::Contains("no-such-program") && Catch::Contains("its-package"));
}

TEST_CASE("An output appears whole or not at all") {
  const Workspace folder;
  const std::filesystem::path path = folder.write("report", "old");
  AtomicFile(path).stream() << "never committed";
  CHECK(folder.read("report") == "old");

  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit full_disk{100, usual.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &full_disk);
  std::string message;
  try {
    write_file(path, std::string(1000, 'x'));
  } catch (const Error& error) {
    message = error.what();
  }
  setrlimit(RLIMIT_FSIZE, &usual);
  CHECK_THAT(message, Catch::Contains("report: cannot write"));
  CHECK(folder.read("report") == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

}  // namespace lcdsim::test
