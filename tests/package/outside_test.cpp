#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/package/installation.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;

/// Configures, builds and tests the project in "project". Returns CTest's output.
std::string build_and_test(const Workspace& workspace, std::vector<std::string> settings) {
  settings.insert(settings.begin(), {LCDSIM_CMAKE, "-G", "Ninja", "-S", "project", "-B", "build"});
  require_success(workspace, settings);
  require_success(workspace, {LCDSIM_CMAKE, "--build", "build", "-j", "2"});
  return require_success(workspace, {LCDSIM_CTEST, "--test-dir", "build", "--output-on-failure"});
}

void check_outside_project(const Workspace& workspace, const std::vector<std::string>& settings) {
  fs::copy(source_folder() / "tests/package/outside", workspace.path("project"));
  fs::copy(source_folder() / "docs/examples", workspace.path("project/examples"),
           fs::copy_options::recursive);
  workspace.write("project/examples/ctest/profile.toml", "format = 1\nextends = \"jhd659\"\n");
  CHECK_THAT(build_and_test(workspace, settings), Catch::Contains("lcdsim.bundled") &&
                                                      Catch::Contains("lcdsim.hello") &&
                                                      Catch::Contains("0 tests failed out of 4"));
}

}  // namespace

TEST_CASE("an outside project uses an installation through find_package") {
  check_outside_project({}, {"-DCMAKE_PREFIX_PATH=" + installed_prefix().string()});
}

TEST_CASE("an outside project builds lcdsim through FetchContent", "[.fetch-content]") {
  const Workspace workspace;
  // A repository of the files as they are now, committed or not.
  fs::create_directory(workspace.path("repository"));
  for (const char* part : {"CMakeLists.txt", "cmake", "cpp_model", "rtl", "sim", "waves"}) {
    fs::copy(source_folder() / part, workspace.path("repository") / part,
             fs::copy_options::recursive);
  }
  require_success(workspace, {"git", "init", "--initial-branch=main", "repository"});
  require_success(workspace, {"git", "-C", "repository", "add", "."});
  require_success(workspace, {"git", "-C", "repository", "-c", "user.name=test", "-c",
                              "user.email=test@example.invalid", "-c", "commit.gpgsign=false",
                              "commit", "-m", "Snapshot"});
  check_outside_project(workspace, {"-DLCDSIM_URL=file://" + workspace.path("repository").string(),
                                    "-DCMAKE_UNITY_BUILD=ON"});
}

TEST_CASE("the installed examples build and pass", "[.examples]") {
  const Workspace workspace;
  fs::copy(installed_prefix() / "share/doc/lcdsim/docs/examples", workspace.path("project"),
           fs::copy_options::recursive);
  const std::string results =
      build_and_test(workspace, {"-DCMAKE_PREFIX_PATH=" + installed_prefix().string()});
  CHECK_THAT(results, Catch::Contains(": cpp ") && Catch::Contains(": c ") &&
                          Catch::Contains(": systemverilog "));

  // One design at one clock gives the same counts and margins, whatever carries its pins.
  const auto table_of = [&](const std::vector<std::string>& command) {
    const std::string report = require_success(workspace, command);
    const std::size_t start = report.find("  tc ");
    std::string table = report.substr(start, report.find('\n', report.find("  tHD2 ")) - start);
    // The columns' widths depend on the other rows.
    table.erase(std::remove(table.begin(), table.end(), ' '), table.end());
    return table;
  };
  const std::string own = table_of({installed_prefix() / "bin/lcdsim", "run", "project/hello.sv",
                                    "--clock", "1MHz", "--for", "70ms"});
  CHECK(table_of({"build/systemverilog"}) == own);
  if (!contains(results, ": systemc ")) SKIP_TEST("there is no SystemC for its example");
  CHECK(table_of({"build/systemc_example"}) == own);
  if (!contains(results, ": vhdl ")) SKIP_TEST("there is no GHDL for the VHDL example");
}

}  // namespace lcdsim::test
