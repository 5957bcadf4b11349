#include "sim/cosim/verilator/elaboration.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cosim/verilator/messages.h"
#include "sim/cosim/verilator/parameters.h"
#include "sim/cosim/verilator/port_reader.h"
#include "sim/cosim/verilator/preprocess.h"
#include "sim/cosim/verilator/yosys_rewrite.h"
#include "sim/design/verilog/port_uses.h"
#include "sim/design/verilog/repairs.h"
#include "sim/design/verilog/top_finder.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

constexpr const char* kYosysHint =
    "\n%Error: If this synthesises, install Yosys (apt install yosys): lcdsim falls back to it\n";

/// What Verilator made of one text.
struct Attempt {
  std::string text;
  std::string log;
  std::string header;  ///< Empty if it refused.
  [[nodiscard]] bool accepted() const { return !header.empty(); }
};

Attempt attempt(const Toolchain& tools, std::string text, const std::string& top,
                const std::vector<Assignment>& parameters) {
  std::vector<std::string> arguments = common_verilator_flags();
  arguments.insert(arguments.end(),
                   {"--cc", "-Wwarn-UNDRIVEN", "-Wwarn-ASSIGNDLY", "-Wwarn-STMTDLY",
                    "-DLCDSIM_POWERED=1'b1", "-DLCDSIM_GENERATED=0", "--top-module", top,
                    // A port may have the name of its module.
                    "--l2-name", "lcdsim_design"});
  for (const auto& given : parameters) arguments.push_back("-G" + given.name + "=" + given.value);
  const auto fill = [&](const fs::path& folder) {
    const fs::path scratch = folder / "scratch";
    write_file(scratch / "design.sv", text);
    const ProgramOutput output = tools.verilate(arguments, scratch);
    // Only a refusal of the text is worth remembering, not a failure of the machine.
    if (!output.exit.ok() && !contains(output.text, "Exiting due to")) refuse_source(output.text);
    if (output.exit.ok()) check_generated_files(scratch);
    write_file(folder / "header", output.exit.ok() ? read_made_file(scratch / "Vtop.h") : "");
    write_file(folder / "log", output.text);
  };
  const fs::path entry =
      cached_folder("ports", CacheKey(tools.key()).add_all(arguments).add(text), fill);
  return {std::move(text), read_made_file(entry / "log"), read_made_file(entry / "header")};
}

/// Frees words such as `bit` and `do` for use as names in the modules of .v files.
std::string with_old_keywords(std::string_view text) {
  const Tokens tokens(text);
  SourceEdits edits(tokens);
  for (const ModuleOutline& module : Outline(tokens).modules) {
    const std::string_view file = tokens[module.whole.begin].file;
    if (!ends_with(to_lower(file), ".v") || starts_with(file, kPrimitiveFolder)) continue;
    edits.insert_before(module.whole.begin, "`begin_keywords \"1364-2005\" ");
    edits.replace({module.body.end, module.body.end + 1}, "endmodule `end_keywords ");
  }
  return edits.apply();
}

std::string lint_text(const std::string& log) {
  std::string text;
  for (const VerilatorMessage& message : parse_verilator_log(log)) {
    if (starts_with(message.place.source, kPrimitiveFolder)) continue;
    text += fmt::format("{}: {}: {}{}{}\n", message.place.text(),
                        message.is_error ? "error" : "warning", message.text,
                        message.code.empty() ? "" : " [" + message.code + "]", message.context);
  }
  return with_real_paths(text);
}

std::string first_error(const std::string& log) {
  for (const VerilatorMessage& message : parse_verilator_log(log)) {
    if (message.is_error) return with_real_paths(Error(message.place, message.text).what());
  }
  return "no reason given";
}

Attempt find_accepted_form(const Toolchain& tools, const Selection& selection,
                           Elaboration& design) {
  const std::string& top = selection.top;
  const std::string repaired = repair_for_verilator(selection.text);
  Attempt first = attempt(tools, repaired, top, design.parameters);
  if (!first.accepted() && contains(first.log, "syntax error")) {
    Attempt second = attempt(tools, with_old_keywords(repaired), top, design.parameters);
    if (!contains(second.log, "syntax error")) first = std::move(second);
  }
  design.interface.lint = lint_text(first.log);
  if (first.accepted()) return first;
  if (const auto rewritten = rewrite_with_yosys(selection, design, first.log)) {
    Attempt last = attempt(tools, repair_for_verilator(*rewritten), top, {});
    if (last.accepted()) {
      design.parameters.clear();
      design.interface.notes.push_back({Setup::RewrittenByYosys, {first_error(first.log)}});
      return last;
    }
  }
  const bool yosys_may_help = contains(first.log, "Duplicate declaration of signal") ||
                              contains(first.log, "Can't find definition of variable");
  refuse_source(first.log + (yosys_may_help && !find_program("yosys") ? kYosysHint : ""));
}

void add_source_notes(const Tokens& tokens, const Outline& outline, const std::string& log,
                      DesignInterface& design) {
  std::vector<std::string> primitives;
  for (const ModuleOutline& module : outline.modules) {
    if (!starts_with(tokens[module.whole.begin].file, kPrimitiveFolder)) continue;
    design.has_oscillator |= module.name == "lcdsim_oscillator";
    if (!starts_with(module.name, "lcdsim_")) primitives.emplace_back(module.name);
  }
  if (!primitives.empty())
    design.notes.push_back({Setup::PrimitiveModels, {join(primitives, ", ")}});
  for (const VerilatorMessage& message : parse_verilator_log(log)) {
    if (message.code != "ASSIGNDLY" && message.code != "STMTDLY") continue;
    design.notes.push_back({Setup::DelaysIgnored, {with_real_paths(message.place.text())}});
    break;
  }
}

}  // namespace

std::vector<std::string> common_verilator_flags() {
  return {"design.sv", "--prefix", "Vtop", "--Mdir", ".", "--no-timing", "--no-decoration",
          "--timescale", "1ns/1ps", "--timescale-override", "/1ps",
          // An FPGA's registers power up as zero.
          "--x-assign", "0", "--x-initial", "0",
          // Synthesis tools accept all of this.
          "-Wno-fatal", "-Wno-BLKANDNBLK", "-Wno-PROCASSWIRE", "-Wno-CONTASSREG", "-Wno-ASSIGNIN",
          "-Werror-USERERROR", "-Werror-USERFATAL"};
}

void check_generated_files(const fs::path& folder) {
  for (const fs::directory_entry& file : fs::directory_iterator(folder)) {
    const fs::path extension = file.path().extension();
    if (extension != ".cpp" && extension != ".h") continue;
    if (!ends_with(read_made_file(file), "\n")) {
      throw Error({folder}, "Verilator could not write its output; is the disk full?");
    }
  }
}

Elaboration elaborate(const Toolchain& tools, const SourceSet& sources,
                      const DesignRequest& request) {
  const Preprocessed source = preprocess(tools, sources);
  Selection selection;
  try {
    selection = select_design(Tokens(source.text), request, source.libraries);
  } catch (const Error& error) {
    throw Error(with_real_paths(error.what()));
  }
  const Tokens tokens(selection.text);
  const Outline outline(tokens);
  const ModuleOutline& top = outline.top(selection.top);

  Elaboration design;
  DesignInterface& interface = design.interface;
  interface.top = selection.top;
  interface.notes = {selection.note};
  interface.notes.insert(interface.notes.end(), sources.generated_notes.begin(),
                         sources.generated_notes.end());
  design.parameters = parameter_literals(request.parameters, tokens, top);
  design.data_folders = sources.search_folders();
  const Attempt accepted = find_accepted_form(tools, selection, design);
  design.text = accepted.text;
  interface.ports = read_ports(accepted.header, accepted.log, tokens, top);
  interface.uses = find_input_uses(tokens, outline, interface);
  interface.inner_names = find_inner_names(tokens, top, interface);
  add_source_notes(tokens, outline, accepted.log, interface);
  return design;
}

}  // namespace lcdsim
