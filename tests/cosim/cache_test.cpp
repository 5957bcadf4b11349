// The cache of built designs: what it is keyed on, and what it survives.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <future>
#include <thread>

#include "sim/support/process.h"
#include "tests/cosim/designs.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;

/// Runs a greeter with a cache and a folder for temporary files of its own.
class OwnCache {
 public:
  OwnCache() { fs::create_directory(workspace.path("tmp")); }

  [[nodiscard]] Invocation invocation(const Words& launcher = {}, const Words& flags = {}) const {
    return {launcher + Words{build_folder() / "bin/lcdsim"} + command_ + flags,
            workspace.path(),
            {"LCDSIM_CACHE=" + workspace.path("cache").string(),
             "TMPDIR=" + workspace.path("tmp").string()}};
  }

  void check_passes() const {
    const ProgramOutput output = run_program(invocation());
    INFO(output.text);
    CHECK(output.exit.ok());
    CHECK_THAT(output.text, Catch::Contains("│Hi  "));
  }

  /// Of the entries, locks and drafts whose names start so.
  [[nodiscard]] std::vector<fs::path> entries(const std::string& start) const {
    std::vector<fs::path> found;
    std::error_code not_yet;
    for (const auto& entry : fs::directory_iterator(workspace.path("cache/designs-1"), not_yet)) {
      if (starts_with(entry.path().filename().string(), start)) found.push_back(entry);
    }
    return found;
  }

  /// The processes that work in the workspace.
  [[nodiscard]] int processes() const {
    int count = 0;
    for (const auto& process : fs::directory_iterator("/proc")) {
      std::error_code gone;
      count += starts_with(fs::read_symlink(process.path() / "cwd", gone).string(),
                           fs::canonical(workspace.path()).string());
    }
    return count;
  }

  void check_nothing_is_left() const;

  Workspace workspace;

 private:
  Words command_ = Top{}.command(workspace) + Words{"--clock", "1kHz"};
};

bool comes_true(const std::function<bool()>& condition) {
  for (int tries = 0; tries < 6000 && !condition(); ++tries) {
    std::this_thread::sleep_for(std::chrono::milliseconds{10});
  }
  return condition();
}

void OwnCache::check_nothing_is_left() const {
  CHECK(comes_true([&] { return processes() == 0; }));
  CHECK(fs::is_empty(workspace.path("tmp")));
  for (const fs::path& entry : entries("")) {
    INFO(entry);
    CHECK(fs::exists(entry / "contents"));
  }
}

void interrupt_when(const Invocation& invocation, const std::function<bool()>& condition,
                    int signal = SIGINT) {
  ChildProcess child(invocation);
  REQUIRE(comes_true(condition));
  kill(child.id(), signal);
  CHECK(child.wait().signal == signal);
}

}  // namespace

TEST_CASE("a changed include, macro or parameter is never served from the cache") {
  Top top;
  top.body = "`include \"letter.vh\"\nparameter [7:0] Step = 0;";
  top.text = "{`FIRST + Step, 8'd105 + `EXTRA}";
  const Workspace workspace;
  const auto row = [&](const Words& flags) {
    return run_at_1khz(top, flags, workspace).first_row();
  };
  workspace.write("letter.vh", "`define FIRST 8'd72\n");
  CHECK(row({"-DEXTRA=8'd0"}) == "Hi");
  CHECK(row({"-DEXTRA=8'd6"}) == "Ho");
  CHECK(row({"-DEXTRA=8'd6", "--param", "Step=6"}) == "No");
  const auto written = fs::last_write_time(workspace.path("letter.vh"));
  fs::last_write_time(workspace.write("letter.vh", "`define FIRST 8'd80\n"), written);
  CHECK(row({"-DEXTRA=8'd0"}) == "Pi");
}

// One story, as each empty cache costs a precompiled header.
TEST_CASE("the cache survives Ctrl-C, a full disk, parallel runs and damage") {
  const OwnCache cache;
  {
    INFO("Ctrl-C while the compiler runs");
    interrupt_when(cache.invocation(), [&] { return !cache.entries("prelude-").empty(); });
    cache.check_nothing_is_left();
    CHECK(cache.entries("model-").empty());
  }
  // A limit on a file's size fails writes as a full disk does: first Verilator's, then GCC's.
  for (const std::string limit : {"--fsize=2000", "--fsize=200000"}) {
    INFO(limit);
    const ProgramOutput output = run_program(cache.invocation({"prlimit", limit}));
    INFO(output.text);
    CHECK(output.exit.status == 2);
    cache.check_nothing_is_left();
    CHECK(cache.entries("model-").empty());
  }
  {
    INFO("parallel runs");
    std::vector<std::future<ProgramOutput>> runs(4);
    for (auto& run : runs) {
      run = std::async(std::launch::async, [&] { return run_program(cache.invocation()); });
    }
    for (auto& run : runs) CHECK_THAT(run.get().text, Catch::Contains("PASS"));
    cache.check_nothing_is_left();
    REQUIRE(cache.entries("model-").size() == 1);
  }
  const fs::path model = cache.entries("model-")[0] / "model.so";
  {
    INFO("a warm cache, and a kill while the design runs");
    const auto built = fs::last_write_time(model);
    cache.check_passes();
    interrupt_when(
        cache.invocation({},
                         {"--clock", "1GHz", "--for", "100s", "--no-skip", "--wave", "out.vcd"}),
        [&] { return cache.processes() == 2; }, SIGTERM);
    cache.check_nothing_is_left();
    CHECK_FALSE(fs::exists(cache.workspace.path("out.vcd")));
    CHECK(fs::last_write_time(model) == built);
  }
  INFO("an entry that was cut short");
  fs::resize_file(model, 100);
  cache.check_passes();
}

TEST_CASE("Clang can be the compiler", "[.clang]") {
  if (!find_program("clang++")) SKIP_TEST("there is no clang++");
  const Workspace workspace;
  check_outcome(
      workspace.lcdsim(Top{}.command(workspace) + Words{"--clock", "1kHz"}, {"LCDSIM_CXX=clang++"}),
      0, {"│Hi  "});
}

}  // namespace lcdsim::test
