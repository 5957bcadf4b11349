#include "sim/cosim/verilator/yosys_rewrite.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cosim/verilator/data_files.h"
#include "sim/cosim/verilator/messages.h"
#include "sim/design/sources/source_set.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

/// An undeclared name that is never written, or never read, is a slip of the keyboard.
bool is_written_and_read(const Tokens& tokens, const std::string& name) {
  bool written = false;
  bool read = false;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (tokens[at].name() == name) (tokens[at + 1].is_any({"=", "<="}) ? written : read) = true;
  }
  return written && read;
}

bool is_plain_mistake(const Tokens& tokens, const VerilatorMessage& message) {
  if (starts_with(message.text, "Can't find definition of variable")) {
    return !is_written_and_read(tokens, message.subject());
  }
  return message.misses_module() || starts_with(message.code, "USER") ||
         message.code == "PINNOTFOUND" || message.code == "NOTIMING";
}

/// Yosys is not shown the primitives, so it leaves their instances as they are.
struct YosysInput {
  std::string design;
  std::string primitives;
  std::vector<std::string> images;  ///< The contents of image0, image1 and so on.
};

YosysInput prepare_for_yosys(const Tokens& tokens, const std::vector<fs::path>& data_folders) {
  YosysInput input;
  SourceEdits edits(tokens);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view text = tokens[at].text;
    if (tokens[at].kind != Token::Kind::String || text.size() < 3) continue;
    const auto file = find_data_file(std::string(text.substr(1, text.size() - 2)), data_folders);
    if (!file || !contains(text, ".") || fs::file_size(*file) > kLargestSource) continue;
    edits.replace({at, at + 1}, fmt::format("\"image{}\"", input.images.size()));
    input.images.push_back(read_made_file(*file));
  }
  const std::string text = edits.apply();
  const std::size_t boundary = text.find(fmt::format("`line 1 \"{}", kPrimitiveFolder));
  input.primitives = text.substr(boundary);
  for (const std::string& line : split(text.substr(0, boundary), '\n')) {
    if (!starts_with(line, "`line ")) input.design += line + "\n";
  }
  return input;
}

bool is_simple_name(const std::string& name) {
  return std::all_of(name.begin(), name.end(),
                     [](unsigned char letter) { return std::isalnum(letter) || letter == '_'; });
}

/// Unset if a name or value could be taken for part of a command.
std::optional<std::string> yosys_script(const std::string& top,
                                        const std::vector<Assignment>& parameters) {
  if (!is_simple_name(top)) return std::nullopt;
  std::string script = "read_verilog -sv design.v\n";
  for (const Assignment& given : parameters) {
    if (!is_simple_name(given.name) || given.value.find_first_of(";#") != std::string::npos) {
      return std::nullopt;
    }
    script += fmt::format("chparam -set {} {} {}\n", given.name, given.value, top);
  }
  return script + fmt::format("hierarchy -top {}\nproc\nwrite_verilog -noattr rewritten.v\n", top);
}

}  // namespace

std::optional<std::string> rewrite_with_yosys(const Selection& selection,
                                              const std::vector<Assignment>& parameters,
                                              const std::vector<fs::path>& data_folders,
                                              const std::string& verilator_log) {
  const Tokens tokens(selection.text);
  for (const VerilatorMessage& message : parse_verilator_log(verilator_log)) {
    if (message.is_error && is_plain_mistake(tokens, message)) return std::nullopt;
  }
  const auto yosys = find_program("yosys");
  const auto script = yosys_script(selection.top, parameters);
  if (!yosys || !script) return std::nullopt;
  const YosysInput input = prepare_for_yosys(tokens, data_folders);

  struct Refused {};
  const auto fill = [&](const fs::path& folder) {
    const fs::path scratch = folder / "scratch";
    write_file(scratch / "design.v", input.design);
    write_file(scratch / "script.ys", *script);
    for (std::size_t index = 0; index < input.images.size(); ++index) {
      write_file(scratch / fmt::format("image{}", index), input.images[index]);
    }
    const Invocation invocation{{*yosys, "-q", "-s", "script.ys"}, scratch};
    if (!run_program(invocation, std::chrono::minutes{2}).exit.ok()) throw Refused{};
    const std::string text = read_made_file(scratch / "rewritten.v");
    if (!ends_with(text, "endmodule\n")) throw Refused{};
    write_file(folder / "text", text);
  };
  const CacheKey key =
      CacheKey().add_program(*yosys).add(*script).add(input.design).add_all(input.images);
  try {
    return "`line 1 \"rewritten-by-yosys\" 0\n" +
           read_made_file(cached_folder("yosys", key, fill) / "text") + input.primitives;
  } catch (const Refused&) {
    return std::nullopt;
  }
}

}  // namespace lcdsim
