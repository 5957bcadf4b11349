#include "tests/package/installation.h"

#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

std::vector<std::string> hiding_command() {
  std::vector<std::string> command{"unshare",      "--map-root-user",
                                   "--mount",      source_folder() / "tests/package/hide.sh",
                                   build_folder(), source_folder()};
  std::vector<std::string> trial = command;
  trial.insert(trial.end(), {"test", "!", "-e", build_folder() / "bin"});
  if (find_program("unshare") && run_program({trial, "/"}).exit.ok()) return command;
  return {};
}

}  // namespace

const std::filesystem::path& installed_prefix() {
  static const Workspace folder;
  static const std::filesystem::path prefix = [] {
    const ProgramOutput install = run_program(
        {{LCDSIM_CMAKE, "--install", build_folder(), "--prefix", folder.path("first place")}});
    INFO(install.text);
    REQUIRE(install.exit.ok());
    std::filesystem::rename(folder.path("first place"), folder.path("my tools"));
    return folder.path("my tools");
  }();
  return prefix;
}

ProgramOutput run_as_user(const Workspace& workspace, std::vector<std::string> arguments) {
  static const std::vector<std::string> hiding = hiding_command();
  static const Workspace cache;
  arguments.insert(arguments.begin(), hiding.begin(), hiding.end());
  std::vector<std::string> environment{"LCDSIM_CACHE=" + cache.path("a cache").string()};
  // A Verilator that was not built beside SystemC insists on being told where that is.
  if (std::getenv("SYSTEMC_HOME") == nullptr && std::getenv("SYSTEMC_INCLUDE") == nullptr) {
    environment.insert(environment.end(),
                       {"SYSTEMC_INCLUDE=/usr/include", "SYSTEMC_LIBDIR=/usr/lib"});
  }
  return run_program({arguments, workspace.path(), environment});
}

std::string require_success(const Workspace& workspace, const std::vector<std::string>& arguments) {
  const ProgramOutput output = run_as_user(workspace, arguments);
  INFO(output.text);
  REQUIRE(output.exit.ok());
  return output.text;
}

}  // namespace lcdsim::test
