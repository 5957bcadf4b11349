#include "sim/cosim/systemc/systemc_kernel.h"

#include "sim/cosim/verilator/direct_kernel.h"

namespace lcdsim {

const std::map<std::string_view, std::string_view>& systemc_runtime_files();

namespace {

/// The first folder that holds `file`: that of `variable`, or one of `under_home` in $SYSTEMC_HOME.
std::optional<std::filesystem::path> chosen_systemc_folder(
    const std::string& file, const char* variable, const std::vector<std::string>& under_home) {
  std::vector<std::filesystem::path> folders;
  if (const char* given = std::getenv(variable)) folders.emplace_back(given);
  if (const char* home = std::getenv("SYSTEMC_HOME")) {
    for (const std::string& name : under_home)
      folders.push_back(std::filesystem::path(home) / name);
  }
  for (const std::filesystem::path& folder : folders) {
    std::error_code ignored;
    if (exists(folder / file, ignored)) return absolute(folder);
  }
  return std::nullopt;
}

}  // namespace

std::unique_ptr<Design> open_systemc_design(const SourceSet& sources,
                                            const DesignRequest& request) {
  ModelRecipe recipe;
  if (const auto headers = chosen_systemc_folder("systemc.h", "SYSTEMC_INCLUDE", {"include"})) {
    recipe.compiler_flags = {"-isystem", *headers};
  } else if (!std::filesystem::exists("/usr/include/systemc.h") &&
             !std::filesystem::exists("/usr/local/include/systemc.h")) {
    throw Error(
        "the SystemC kernel needs SystemC: set SYSTEMC_HOME (on Debian: apt install "
        "libsystemc-dev)");
  }
  if (const auto lib =
          chosen_systemc_folder("libsystemc.so", "SYSTEMC_LIBDIR", {"lib", "lib-linux64"})) {
    recipe.libraries = {"-L", *lib, "-Xlinker", "-rpath", "-Xlinker", *lib};
  }
  recipe.libraries.emplace_back("-lsystemc");
  // SystemC's templates take longer to optimise than they save.
  recipe.compiler_flags.emplace_back("-O1");
  recipe.verilator_flags = {"--sc"};
  // The library's classes must stay visible, whatever the design's own are.
  recipe.prelude =
      "#pragma GCC visibility push(default)\n#include <systemc.h>\n#pragma GCC visibility pop\n" +
      std::string(verilator_runtime_files().at("prelude.h"));
  recipe.driver = systemc_runtime_files().at("systemc_driver.cpp");
  return open_verilated_design(sources, request, recipe, {{Setup::SystemCKernel}});
}

}  // namespace lcdsim
