#include "sim/cosim/verilator/preprocess.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cosim/verilator/messages.h"
#include "sim/design/project/attributes.h"
#include "sim/design/project/vendor_forms.h"
#include "sim/design/sources/synthesis_view.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace fs = std::filesystem;
namespace {

/// Synthesis defines none of these.
constexpr std::array<std::string_view, 7> kSimulatorMacros{
    "VERILATOR",     "verilator",     "verilator3",        "VERILATOR_TIMING",
    "SYSTEMVERILOG", "systemc_clock", "coverage_block_off"};

std::string staged_text(const fs::path& file) {
  return with_lasting_comments(without_simulation_code(read_source(file)));
}

/// Verilator gets only names of ours, relative to a scratch folder: it would misread paths with
/// blanks or dollar signs, and text that is not UTF-8.
class Stage {
 public:
  explicit Stage(const SourceSet& sources) : folders_(sources.search_folders()) {
    for (const fs::path& file : sources.files) add_source(file);
    // Shell patterns list files by name, but macros and packages must come before their use.
    std::stable_partition(sources_.begin(), sources_.end(),
                          [](const Source& source) { return !contains(source.text, "endmodule"); });
    for (const fs::path& file : sources.libraries) add_source(file);
    listed_ = sources_.size();
    for (std::size_t index = 0; index < sources_.size(); ++index) stage_includes(index);
    for (const std::string_view macro : kSimulatorMacros) {
      const auto sets_it = [&](const std::string& define) {
        return split(define, '=')[0] == macro;
      };
      if (std::none_of(sources.defines.begin(), sources.defines.end(), sets_it)) {
        undefines_ += fmt::format("`undef {}\n", macro);
      }
    }
    arguments_ = {"-E",           "-Wno-fatal",          "-Wno-REDEFMACRO",
                  "-Wno-BSSPACE", "--relative-includes", "-DSYNTHESIS"};
    for (const std::string& define : sources.defines) arguments_.push_back("-D" + define);
    for (std::size_t index = 0; index < folders_.size(); ++index) {
      arguments_.push_back("-I" + folder_name(index));
    }
  }

  /// Unset if a macro names an include, as then only the preprocessor can tell what is read.
  [[nodiscard]] std::optional<CacheKey> key(CacheKey key) const {
    key.add_all(arguments_);
    for (const fs::path& folder : folders_) key.add(shown_folder(folder));
    for (const Source& source : sources_) key.add(source.shown.string()).add(source.text);
    return includes_known_ ? std::optional(key.add(undefines_)) : std::nullopt;
  }

  [[nodiscard]] std::string run(const Toolchain& tools) const {
    const TemporaryDirectory scratch;
    for (std::size_t index = 0; index < folders_.size(); ++index) {
      fs::create_directory_symlink(folders_[index], scratch.path() / folder_name(index));
    }
    std::vector<std::string> arguments = arguments_;
    arguments.emplace_back("undefines.sv");
    write_file(scratch.path() / arguments.back(), undefines_);
    for (std::size_t index = 0; index < sources_.size(); ++index) {
      // Says where the file really is, for includes that count from there.
      const Source& source = sources_[index];
      if (index < listed_) arguments.push_back(staged_name(index));
      write_file(scratch.path() / staged_name(index),
                 fmt::format("`line 1 \"{}/{}\" 0\n{}\n", folder_name(source.folder),
                             source_name(index), source.text));
    }
    const ProgramOutput output = tools.verilate(arguments, scratch.path());
    if (output.text.size() >= kLargestSource) {
      throw Error("the design has more than 16 MiB of text once its macros are expanded");
    }
    if (!output.exit.ok()) refuse_source(with_real_names(output.text));
    return with_real_names(includes_known_ ? output.text : without_simulation_code(output.text));
  }

 private:
  struct Source {
    fs::path shown;
    std::string text;
    std::size_t folder;
  };

  static std::string folder_name(std::size_t index) { return fmt::format("lcdsim_in_{}", index); }
  static std::string source_name(std::size_t index) { return fmt::format("lcdsim_{}.sv", index); }
  static std::string staged_name(std::size_t index) {
    return fmt::format("lcdsim_staged_{}.sv", index);
  }
  static std::string shown_folder(const fs::path& folder) {
    const std::string relative = folder.lexically_proximate(fs::current_path());
    if (relative == ".") return "";
    return (starts_with(relative, "..") ? folder.string() : relative) + "/";
  }

  void add_source(const fs::path& file) {
    const fs::path folder = fs::weakly_canonical(fs::current_path() / file.parent_path() / "");
    const auto same = [&](const fs::path& known) { return known / "" == folder / ""; };
    const auto index = std::find_if(folders_.begin(), folders_.end(), same) - folders_.begin();
    sources_.push_back({file, staged_text(file), static_cast<size_t>(index)});
  }

  /// The number of the source that `name` means in source `from`.
  std::optional<std::size_t> find_included(const std::string& name, std::size_t from) {
    const std::size_t own = sources_[from].folder;
    std::vector<fs::path> folders = folders_;
    folders.insert(folders.begin(), fs::current_path() / sources_[from].shown.parent_path());
    for (const fs::path& folder : folders) {
      for (const char* extension : {"", ".v", ".sv"}) {
        std::error_code error;
        const fs::path file =
            fs::canonical(folder / (replace_all(name, "\\", "/") + extension), error);
        if (error || !fs::is_regular_file(file)) continue;
        const auto [entry, is_new] = included_.try_emplace(file, sources_.size());
        if (is_new) {
          sources_.push_back({shown_folder(file.parent_path()) + file.filename().string(),
                              staged_text(file), own});
        }
        return entry->second;
      }
    }
    return std::nullopt;
  }

  /// Points each include at a copy, from which the pragmas have taken what they hide.
  void stage_includes(std::size_t index) {
    constexpr std::string_view kInclude = "`include";
    std::string text = sources_[index].text;
    for (std::size_t at = text.find(kInclude); at != text.npos; at = text.find(kInclude, at + 1)) {
      const std::size_t open = text.find_first_not_of(" \t", at + kInclude.size());
      if (open == text.npos || text[open] != '"') {
        includes_known_ = false;
        continue;
      }
      const std::size_t length =
          std::min(text.find_first_of("\"\n", open + 1), text.size()) - open - 1;
      if (const auto found = find_included(text.substr(open + 1, length), index)) {
        text.replace(open + 1, length, staged_name(*found));
      }
    }
    sources_[index].text = std::move(text);
  }

  [[nodiscard]] std::string with_real_names(std::string text) const {
    for (std::size_t index = 0; index < sources_.size(); ++index) {
      const Source& source = sources_[index];
      text = replace_all(text, folder_name(source.folder) + "/" + source_name(index),
                         to_line_name(source.shown));
      text = replace_all(text, staged_name(index), to_line_name(source.shown));
    }
    for (std::size_t index = 0; index < folders_.size(); ++index) {
      text =
          replace_all(text, folder_name(index) + "/", to_line_name(shown_folder(folders_[index])));
    }
    return text;
  }

  std::vector<fs::path> folders_;
  std::vector<Source> sources_;
  std::size_t listed_ = 0;  ///< The sources after these are included.
  std::map<fs::path, std::size_t> included_;
  bool includes_known_ = true;
  std::string undefines_;
  std::vector<std::string> arguments_;
};

std::string primitive_path(std::string_view name) {
  return std::string(kPrimitiveFolder) + std::string(name);
}

/// Expanded apart from the user's files, so that neither sees the other's macros.
std::string expanded_primitives(const Toolchain& tools) {
  CacheKey key = tools.key();
  for (const auto& [name, text] : primitive_files()) key.add(name).add(text);
  const auto fill = [&](const fs::path& folder) {
    std::vector<std::string> arguments{"-E"};
    for (const auto& [name, text] : primitive_files()) {
      write_file(folder / primitive_path(name), text);
      arguments.push_back(primitive_path(name));
    }
    const ProgramOutput output = tools.verilate(arguments, folder);
    if (!output.exit.ok()) refuse_source(output.text);
    write_file(folder / "text", output.text);
  };
  return read_made_file(cached_folder("primitives", key, fill) / "text");
}

}  // namespace

Preprocessed preprocess(const Toolchain& tools, const SourceSet& sources) {
  const Stage stage(sources);
  Preprocessed result;
  if (sources.files.empty() && sources.libraries.empty()) {
    // All of the design is generated.
  } else if (const auto key = stage.key(tools.key())) {
    const auto fill = [&](const fs::path& folder) {
      write_file(folder / "text", stage.run(tools));
    };
    result.text = read_made_file(cached_folder("source", *key, fill) / "text");
  } else {
    result.text = stage.run(tools);
  }
  for (const fs::path& file : sources.libraries) result.libraries.insert(to_line_name(file));
  result.text += "\n`default_nettype wire\n" + sources.generated + expanded_primitives(tools);
  for (const auto& file : primitive_files()) result.libraries.insert(primitive_path(file.first));
  try {
    result.text = accept_vendor_forms(result.text, sources);
  } catch (const Error& error) {
    throw Error(with_real_paths(error.what()));
  }
  return result;
}

}  // namespace lcdsim
