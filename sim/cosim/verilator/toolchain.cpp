#include "sim/cosim/verilator/toolchain.h"

#include <fmt/format.h>

#include "sim/support/error.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

constexpr const char* kToolPurpose = "running a Verilog design";

fs::path find_compiler() {
  if (const char* chosen = std::getenv("LCDSIM_CXX"); chosen != nullptr && *chosen != '\0') {
    if (const auto path = find_program(chosen)) return *path;
    throw Error({"LCDSIM_CXX"}, "there is no program " + quote(chosen));
  }
  for (const char* name : {"g++", "c++", "clang++"}) {
    if (const auto path = find_program(name)) return *path;
  }
  return require_program("g++", kToolPurpose, "g++");
}

bool is_machine_code(const fs::path& program) {
  std::string start(4, ' ');
  std::ifstream(program, std::ios::binary).read(start.data(), 4);
  return start == "\177ELF";
}

fs::path find_verilator_root(const fs::path& front_end) {
  if (const char* given = std::getenv("VERILATOR_ROOT"); given != nullptr && *given != '\0') {
    return fs::absolute(given);
  }
  const auto ask = [&] {
    const ProgramOutput output =
        run_program({{front_end, "--getenv", "VERILATOR_ROOT"}, {}, {"LC_ALL=C"}});
    if (!output.exit.ok()) throw Error({front_end}, "does not run: " + output.text);
    return std::string(trim(output.text));
  };
  // A script may stay as it is while the Verilator that it starts is replaced.
  if (!is_machine_code(fs::canonical(front_end).parent_path() / "verilator_bin")) return ask();
  const auto remember = [&](const fs::path& folder) { write_file(folder / "root", ask()); };
  return read_made_file(cached_folder("verilator", CacheKey().add_program(front_end), remember) /
                        "root");
}

/// "5.006", from: #define VERILATOR_VERSION "5.006 2023-01-22"
std::string read_verilator_version(const fs::path& root) {
  constexpr std::string_view kLead = "VERILATOR_VERSION \"";
  const std::string header = read_made_file(root / "include" / "verilated_config.h");
  const std::size_t lead = header.find(kLead);
  const std::string rest = lead == std::string::npos ? "" : header.substr(lead + kLead.size());
  std::string version = rest.substr(0, rest.find_first_not_of("0123456789."));
  if (to_integer(version.substr(0, version.find('.'))).value_or(0) < 5) {
    throw Error({root},
                fmt::format("{} needs Verilator 5 or later, not {}", kToolPurpose, quote(version)));
  }
  return version;
}

}  // namespace

Toolchain::Toolchain()
    : front_end_(require_program("verilator", kToolPurpose, "verilator")),
      verilator_(front_end_),
      compiler_(find_compiler()) {
  root_ = find_verilator_root(front_end_);
  version_ = read_verilator_version(root_);
  // The front end is a Perl script that takes longer than a small design does.
  for (const fs::path& folder : {fs::canonical(front_end_).parent_path(), root_ / "bin"}) {
    if (is_machine_code(folder / "verilator_bin")) verilator_ = folder / "verilator_bin";
  }
  key_.add_program(verilator_).add_program(compiler_).add(version_);
  key_.add_program(root_ / "include" / "verilated.h");
}

int Toolchain::release() const {
  const std::vector<std::string> parts = split(version_, '.');
  return static_cast<int>((to_integer(parts[0]).value_or(5) - 5) * 1000 +
                          to_integer(parts.back()).value_or(0));
}

ProgramOutput Toolchain::verilate(std::vector<std::string> arguments,
                                  const fs::path& folder) const {
  arguments.insert(arguments.begin(), verilator_);
  // Verilator wants SystemC's place only for a makefile, which is never used.
  const std::vector<std::string> common{"LC_ALL=C", "SYSTEMC_INCLUDE=unused",
                                        "SYSTEMC_LIBDIR=unused"};
  std::vector<std::string> settings = common;
  // A binary that has been moved learns its place from the front end, which this passes over.
  if (verilator_ != front_end_) settings.push_back("VERILATOR_ROOT=" + root_.string());
  ProgramOutput output = run_program({arguments, folder, settings});
  if (output.exit.signal != 0 && !output.timed_out) {
    // Deeply nested logic needs the larger stack that the front end arranges.
    arguments[0] = front_end_;
    output = run_program({arguments, folder, common});
  }
  if (output.timed_out) throw Error("Verilator did not finish within 10 minutes");
  return output;
}

void Toolchain::compile(std::vector<std::string> arguments, const fs::path& folder) const {
  const fs::path headers = root_ / "include";
  arguments.insert(arguments.begin(), {compiler_, "-std=gnu++17", "-fPIC", "-w", "-pipe", "-I",
                                       headers, "-I", headers / "vltstd"});
  const ProgramOutput output =
      run_program({arguments, folder, {"TMPDIR=" + folder.string()}}, std::chrono::hours{1});
  if (output.exit.ok()) return;
  constexpr std::size_t kShown = 2000;
  throw Error(fmt::format("{} could not compile the simulation:\n{}", compiler_.string(),
                          trim(output.text.substr(0, kShown))));
}

fs::path Toolchain::runtime() const {
  fs::path installed = installation_root() / "lib" / "lcdsim" / ("verilated-" + version_ + ".so");
  // Between releases the number is odd, and stays the same while the library changes.
  const bool released = (version_.back() - '0') % 2 == 0;
  if (released && fs::exists(installed)) return installed;
  const std::string_view source = verilator_runtime_files().at("runtime.cpp");
  const auto build = [&](const fs::path& folder) {
    write_file(folder / "scratch" / "runtime.cpp", source);
    compile({"-O1", "-shared", "runtime.cpp", "-o", "../verilated.so", "-pthread"},
            folder / "scratch");
  };
  return cached_folder("runtime", CacheKey(key_).add(source), build) / "verilated.so";
}

}  // namespace lcdsim
