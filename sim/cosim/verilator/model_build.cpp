#include "sim/cosim/verilator/model_build.h"

#include <fmt/format.h>

#include <set>

#include "sim/cosim/verilator/circuit_text.h"
#include "sim/cosim/verilator/elaboration.h"
#include "sim/cosim/verilator/messages.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

using Arguments = std::vector<std::string>;

Arguments joined(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Returns the header to include; the compiler finds the precompiled form beside it.
fs::path precompile(const Toolchain& tools, const std::string& prelude, const Arguments& flags) {
  const std::string_view abi = verilator_runtime_files().at("model_abi.h");
  const std::string text =
      replace_all(prelude, "#include \"model_abi.h\"", replace_all(abi, "#pragma once", ""));
  const auto write = [&](const fs::path& folder) { write_file(folder / "prelude.h", text); };
  // Clang wants the source of a precompiled header to stay where it was, so it is an entry too.
  const fs::path source = cached_folder("header", CacheKey().add(text), write) / "prelude.h";
  const auto fill = [&](const fs::path& folder) {
    write(folder);
    fs::create_directory(folder / "scratch");
    tools.compile(joined(flags, {"-x", "c++-header", source, "-o", "../prelude.h.gch"}),
                  folder / "scratch");
  };
  return cached_folder("prelude", CacheKey(tools.key()).add_program(source).add_all(flags), fill) /
         "prelude.h";
}

/// Error if Verilator left a file in `folder` unfinished, as it does unawares on a full disk.
void check_generated_files(const fs::path& folder) {
  for (const fs::directory_entry& file : fs::directory_iterator(folder)) {
    const fs::path extension = file.path().extension();
    if (extension != ".cpp" && extension != ".h") continue;
    if (!ends_with(read_made_file(file), "\n")) {
      throw Error({folder}, "Verilator could not write its output; is the disk full?");
    }
  }
}

/// One unit compiles several times faster than Verilator's dozen, and lets the driver inline.
std::string unity_source(const fs::path& folder, const Circuit& circuit,
                         const std::string& driver) {
  // eval() adds bookkeeping for threads that costs as much as a small design. The function behind
  // it is not a public interface, so it is used only where it looks as expected.
  const std::string behind = "void Vtop___024root___eval(Vtop___024root* vlSelf);";
  const std::string top = read_made_file(folder / "Vtop.cpp");
  const bool known = contains(top, behind);
  std::string text;
  if (known) text = "class Vtop___024root;\ninline __attribute__((always_inline)) " + behind + "\n";
  for (const fs::path& file : std::set<fs::path>(fs::directory_iterator(folder), {})) {
    if (file.extension() == ".cpp") text += "#include \"" + file.filename().string() + "\"\n";
  }
  text += "#define LCDSIM_PORTS";
  for (const auto& terminal : circuit.netlist.ports) text += " LCDSIM_PORT(" + terminal.name + ")";
  text += "\n#define LCDSIM_HELD_NETS";
  for (const netlist::NetId net : circuit.held)
    text += fmt::format(" LCDSIM_HELD(lcdsim_top__DOT__n{})", net);
  // Newer releases generate only one round of settling, which says whether it did anything.
  text += "\n#define LCDSIM_SETTLE(root) ";
  text += contains(top, "Vtop___024root___eval_settle(")
              ? "Vtop___024root___eval_settle(root)"
              : "for (bool first = true; Vtop___024root___eval_stl(root, first);) first = false";
  text += known ? "\n#define LCDSIM_EVALUATE(root) Vtop___024root___eval(root)\n"
                : "\n#define LCDSIM_EVALUATE(root) top_.eval()\n";
  return text + driver;
}

}  // namespace

fs::path build_model(const Toolchain& tools, const Circuit& circuit, const ModelRecipe& recipe) {
  const bool traced = recipe.tracing == Tracing::On;
  Arguments verilator_flags =
      joined(joined(common_verilator_flags(tools), recipe.verilator_flags),
             {"--top-module", "lcdsim_top", "-O3", "--output-split", "0", "-Wno-lint"});
  if (traced) verilator_flags.emplace_back("--trace");
  const Arguments libraries =
      joined(recipe.libraries, traced ? Arguments{"-l:libz.so.1"} : Arguments{});
  const std::string_view tracer = verilator_runtime_files().at("design_trace.h");
  // The compiler silently passes over a precompiled header that was made with other flags.
  const Arguments compiler_flags =
      joined({"-O2", "-fvisibility=hidden", "-fcf-protection=none", "-fno-stack-protector",
              "-fno-finite-loops", traced ? "-DVM_TRACE=1" : "-DVM_TRACE=0"},
             recipe.compiler_flags);

  const std::string text = circuit_text(circuit);
  const auto fill = [&](const fs::path& folder) {
    const fs::path scratch = folder / "scratch";
    write_design(scratch, text);
    const ProgramOutput output = tools.verilate(verilator_flags, scratch);
    if (!output.exit.ok()) refuse_source(output.text);
    check_generated_files(scratch);
    write_file(scratch / "model.cc", unity_source(scratch, circuit, recipe.driver));
    write_file(scratch / "design_trace.h", tracer);
    const fs::path prelude = precompile(tools, recipe.prelude, compiler_flags);
    const Arguments own{"-include",       prelude, "model.cc",   "-shared",
                        "-nodefaultlibs", "-o",    "../model.so"};
    tools.compile(joined(joined(compiler_flags, own), libraries), scratch);
  };
  CacheKey key = tools.key();
  key.add_all(verilator_flags).add_all(compiler_flags).add_all(libraries).add(tracer);
  key.add(verilator_runtime_files().at("model_abi.h")).add(recipe.prelude).add(recipe.driver);
  return cached_folder("model", key.add(text), fill) / "model.so";
}

}  // namespace lcdsim
