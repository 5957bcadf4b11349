#include "sim/cosim/ghdl/ghdl_kernel.h"

#include <algorithm>

#include "sim/cosim/ghdl/ghdl_run.h"
#include "sim/design/vhdl/adaptations.h"
#include "sim/design/vhdl/input_uses.h"
#include "sim/design/vhdl/synthesis_timing.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace vhdl {
namespace {

/// A design opens files by relative names: the first folder in which one of its strings is a file.
std::filesystem::path data_folder(const Outline& outline, const SourceSet& sources) {
  std::set<std::string_view> names;
  for (const SourceFile& file : outline.files) {
    for (const Token& token : file.tokens) {
      if (token.text[0] != '"' || !contains(token.text, ".") || token.text[1] == '/') continue;
      names.insert(token.text.substr(1, token.text.size() - 2));
    }
  }
  for (const std::filesystem::path& folder : sources.search_folders()) {
    for (const std::string_view name : names) {
      std::error_code ignored;
      if (std::filesystem::is_regular_file(folder / name, ignored)) return folder;
    }
  }
  return std::filesystem::current_path();
}

class GhdlDesign final : public Design {
 public:
  GhdlDesign(const SourceSet& sources, const DesignRequest& request)
      : outline_(sources.files),
        ghdl_(data_folder(outline_, sources)),
        top_(find_top(outline_, request)) {
    const std::set<std::string> libraries = merge_libraries(outline_);
    name_entities(outline_);
    const bool zeroed = start_at_zero(outline_);
    complete_sensitivity_lists(outline_);
    const std::optional<Place> delay = drop_delays(outline_);
    ghdl_.add_source(link_file("lcdsim_vendor.vhd"), "lcdsim_vendor.vhd");
    for (const SourceFile& file : outline_.files) {
      if (!file.tokens.empty()) ghdl_.add_source(file.edited_text(), file.path);
    }

    board_ = std::make_unique<Board>(top_, generic_values(top_, request.parameters));
    const std::filesystem::path probe = ghdl_.write(board_->probe_text());
    const std::string standard = ghdl_.settle_standard(probe, "lcdsim_trial");
    board_->learn_shapes(ghdl_.first_instant(probe, "lcdsim_shapes"));
    interface_.notes = {{Setup::Top, {top_.name.spelling()}}, {Setup::SimulatedInGhdl, {standard}}};
    if (zeroed) interface_.notes.push_back({Setup::SignalsZeroed});
    describe({libraries.begin(), libraries.end()});
    if (delay) interface_.notes.push_back({Setup::DelaysIgnored, {delay->text()}});
  }

  [[nodiscard]] const DesignInterface& interface() const override { return interface_; }

  [[nodiscard]] std::unique_ptr<CompiledDesign> build(const Wiring& wiring,
                                                      Tracing /*tracing*/) const override {
    return ghdl_model(ghdl_, *board_, wiring);
  }

 private:
  void describe(const std::vector<std::string>& libraries) {
    interface_.top = top_.name.spelling();
    for (const BoardPort& wired : board_->wired_ports()) interface_.ports.push_back(wired.port);
    interface_.uses = find_input_uses(outline_, top_, interface_);
    if (!libraries.empty())
      interface_.notes.push_back({Setup::LibrariesMerged, {join(libraries, ", ")}});
    if (const std::vector<std::string> others = board_->other_ports(); !others.empty()) {
      interface_.notes.push_back({Setup::PortsLeftOpen, {join(others, ", ")}});
    }
  }

  Outline outline_;
  Ghdl ghdl_;
  const Entity& top_;
  std::unique_ptr<Board> board_;
  DesignInterface interface_;
};

}  // namespace
}  // namespace vhdl

bool is_vhdl(const SourceSet& sources) {
  const auto vhdl_name = [](const std::filesystem::path& file) {
    const std::string extension = to_lower(file.extension().string());
    return extension == ".vhd" || extension == ".vhdl";
  };
  if (std::none_of(sources.files.begin(), sources.files.end(), vhdl_name)) return false;
  const auto other = std::find_if_not(sources.files.begin(), sources.files.end(), vhdl_name);
  if (other == sources.files.end()) return true;
  throw Error({*other},
              "is not VHDL, and a design cannot mix languages. Dump a waveform from a simulator "
              "that can, for lcdsim check");
}

std::unique_ptr<Design> open_ghdl_design(const SourceSet& sources, const DesignRequest& request) {
  if (request.kernel == Kernel::SystemC) {
    throw Error(request.place, "the SystemC kernel runs Verilog; VHDL always runs in GHDL");
  }
  if (!sources.defines.empty()) {
    throw Error(request.place, "VHDL has no macros for -D; set generics with --param");
  }
  return std::make_unique<vhdl::GhdlDesign>(sources, request);
}

}  // namespace lcdsim
