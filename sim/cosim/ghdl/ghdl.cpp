#include "sim/cosim/ghdl/ghdl.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "sim/support/text.h"

namespace lcdsim {

const std::map<std::string_view, std::string_view>& vhdl_link_files();

namespace vhdl {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::seconds kLongestElaboration{60};
constexpr std::string_view kOwnFile = "lcdsim's board around the top";

fs::path find_ghdl() {
  for (const char* name : {"ghdl", "ghdl-mcode", "ghdl-llvm"}) {
    if (const auto program = find_program(name)) return *program;
  }
  return require_program("ghdl", "running a VHDL design", "ghdl-mcode");
}

std::string_view after(std::string_view text, std::string_view lead) {
  const std::size_t at = text.find(lead);
  return at == std::string_view::npos ? "" : text.substr(at + lead.size());
}

/// How far GHDL got: a design in the wrong standard fails sooner, and with more errors.
std::size_t error_lines(const ProgramOutput& output) {
  const bool wants_newer = contains(output.text, "vhdl08") || contains(output.text, "vhdl 2008") ||
                           contains(output.text, "cannot be read");
  return std::count(output.text.begin(), output.text.end(), '\n') + (wants_newer ? 1000 : 0);
}

}  // namespace

std::string link_file(std::string_view name) {
  return std::string(vhdl_link_files().at(name));
}

Ghdl::Ghdl(fs::path working_folder)
    : program_(find_ghdl()), working_folder_(std::move(working_folder)) {
  const ProgramOutput version = run_program({{program_, "--version"}});
  if (!version.exit.ok()) throw Error({program_}, "does not run: " + version.text);
  in_memory_ = contains(version.text, "mcode") || contains(version.text, "JIT");
  key_.add_program(program_).add(version.text).add(working_folder_.string());
  // The loader's search path cannot hold every name that an installation's folder may have.
  const fs::path link = installation_root() / "lib" / "lcdsim" / "ghdl-link.so";
  if (!fs::exists(link)) throw Error({link}, "is missing from the installation");
  fs::create_symlink(link, scratch_.path() / link.filename());
}

void Ghdl::add_source(const std::string& text, const fs::path& original) {
  const fs::path copy = scratch_.path() / fmt::format("source-{}.vhd", copies_.size());
  write_file(copy, text);
  copies_.emplace_back(copy, original);
  key_.add(text);
}

fs::path Ghdl::write(const std::string& text) const {
  fs::path path = scratch_.path() / ("own-" + CacheKey().add(text).text() + ".vhd");
  write_file(path, text);
  return path;
}

Invocation Ghdl::command(const std::vector<fs::path>& files,
                         const std::vector<std::string>& run_arguments) const {
  const auto prepared = prepare(files, run_arguments);
  if (const auto* failure = std::get_if<ProgramOutput>(&prepared)) refuse(*failure);
  return std::get<Invocation>(prepared);
}

std::variant<Invocation, ProgramOutput> Ghdl::prepare(
    const std::vector<fs::path>& files, std::vector<std::string> run_arguments) const {
  // The flags accept what vendors' tools do. A component with no entity would be silently left out.
  std::vector<std::string> arguments{program_,
                                     "-c",
                                     "--std=" + standard_,
                                     "-fsynopsys",
                                     "-fexplicit",
                                     "-frelaxed",
                                     "--mb-comments",
                                     "--syn-binding",
                                     "-Werror=binding",
                                     "--workdir=" + scratch_.path().string()};
  for (const auto& copy : copies_) arguments.push_back(copy.first);
  arguments.insert(arguments.end(), files.begin(), files.end());
  if (in_memory_) {
    arguments.emplace_back("-r");
  } else {
    arguments.insert(arguments.end(), {"-e", run_arguments.at(0)});
    const fs::path program = scratch_.path() / ("ghdl-" + CacheKey().add_all(arguments).text());
    arguments.insert(arguments.begin() + 2, {"-Wl,-L.", "-Wl,-l:ghdl-link.so", "-o", program});
    static std::mutex building;
    const std::lock_guard one_at_a_time(building);
    if (!fs::exists(program)) {
      ProgramOutput built = run_program({arguments, scratch_.path()}, kLongestElaboration);
      if (!built.exit.ok()) return built;
    }
    arguments.clear();
    run_arguments[0] = program;
  }
  arguments.insert(arguments.end(), run_arguments.begin(), run_arguments.end());
  arguments.insert(arguments.end(), {"--ieee-asserts=disable", "--assert-level=error"});
  const char* search_path = std::getenv("LD_LIBRARY_PATH");
  const std::string inherited = search_path == nullptr ? "" : std::string(":") + search_path;
  return Invocation{
      arguments, working_folder_, {"LD_LIBRARY_PATH=" + scratch_.path().string() + inherited}};
}

std::string Ghdl::settle_standard(const fs::path& file, const std::string& entity) {
  std::optional<ProgramOutput> nearest;
  for (const auto& [flag, name] : {std::pair{"93c", "VHDL-93"}, std::pair{"08", "VHDL-2008"}}) {
    standard_ = flag;
    const auto prepared = prepare({file}, {entity, "--no-run"});
    const auto* trial = std::get_if<Invocation>(&prepared);
    ProgramOutput output = trial != nullptr ? run_program(*trial, kLongestElaboration)
                                            : std::get<ProgramOutput>(prepared);
    if (output.exit.ok()) return name;
    if (output.timed_out) refuse(output);
    if (!nearest || error_lines(output) <= error_lines(*nearest)) nearest = std::move(output);
  }
  refuse(nearest.value());
}

std::string Ghdl::first_instant(const fs::path& file, const std::string& entity) const {
  const fs::path vcd = scratch_.path() / "first.vcd";
  const ProgramOutput output = run_program(
      command({file}, {entity, "--stop-time=0ns", "--vcd=" + vcd.string()}), kLongestElaboration);
  if (!output.exit.ok()) refuse(output);
  return read_made_file(vcd);
}

void Ghdl::refuse(const ProgramOutput& output) const {
  if (output.timed_out) throw Error("GHDL did not elaborate the design within 60 s");
  constexpr std::size_t kLinesShown = 24;
  std::vector<std::string> lines;
  bool in_warning = false;
  for (const std::string& line : split(with_real_paths(output.text), '\n')) {
    const bool quotes_source =
        !contains(line, ":") || starts_with(line, " ") || starts_with(line, "\t");
    in_warning = contains(line, ":warning:") || (in_warning && quotes_source);
    const bool closing =
        contains(line, "compilation error") || contains(line, "(in default config");
    if (in_warning || closing || trim(line).empty() || lines.size() == kLinesShown) continue;
    // GHDL's own name, or that of a program that it has made, may stand before "error:".
    const std::size_t colon = line.find(':');
    const bool named = colon != std::string::npos && contains(line.substr(0, colon), "ghdl") &&
                       starts_with(line.substr(colon), ":error:");
    lines.push_back(line.substr(named ? colon + 1 : 0, 300));
  }
  if (contains(output.text, "is not bound")) {
    lines.emplace_back(
        "Add a file with an entity of that name; for a vendor's cell, a model of it");
  }
  throw Error("GHDL does not accept the design:\n" + join(lines, "\n"));
}

std::string Ghdl::with_real_paths(std::string text) const {
  for (const auto& [copy, original] : copies_) text = replace_all(text, copy, original);
  const std::string own = (scratch_.path() / "own-").string();
  for (std::size_t at = text.find(own); at != std::string::npos; at = text.find(own, at)) {
    const std::size_t end = text.find_first_not_of(":0123456789", text.find(".vhd", at) + 4);
    text.replace(at, end - at, std::string(kOwnFile) + (text[end - 1] == ':' ? ":" : ""));
  }
  return text;
}

DesignHalt Ghdl::read_halt(const std::string& output) const {
  using Kind = DesignHalt::Kind;
  DesignHalt halt{Kind::Crash, {}, "", "GHDL ended with no message"};
  for (const std::string& line : split(with_real_paths(output), '\n')) {
    const std::string error(after(line, ":error: "));
    if (contains(line, " error): ") || contains(line, " failure): ")) {
      return {Kind::Stop, {}, line.substr(0, line.find(":@")), std::string(after(line, "): "))};
    }
    if (contains(line, "--stop-delta")) {
      return {Kind::Stop, {}, "", "its logic never settles, as with a combinational loop"};
    }
    if (starts_with(line, "simulation finished")) return {Kind::Finish, {}, "", ""};
    if (starts_with(line, "simulation stopped")) return {Kind::Stop, {}, "", "it called stop"};
    if (contains(line, "SIGFPE")) return {Kind::Stop, {}, "", "division by zero"};
    if (halt.kind == Kind::Crash && !error.empty()) {
      halt = {
          Kind::Stop, {}, std::string(after(error, " at ")), error.substr(0, error.find(" at "))};
    } else if (halt.kind == Kind::Crash && starts_with(line, "raised ")) {
      halt.detail = line;
    } else if (halt.place.empty() && starts_with(line, "  from: process")) {
      halt.place = after(line, " at ");
    }
  }
  return halt;
}

}  // namespace vhdl
}  // namespace lcdsim
