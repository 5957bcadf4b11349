#include "sim/cosim/verilator/direct_kernel.h"

#include "sim/cosim/verilator/loaded_design.h"
#include "sim/cosim/verilator/model_build.h"

namespace lcdsim {
namespace {

class DirectDesign final : public Design {
 public:
  DirectDesign(const SourceSet& sources, const DesignRequest& request)
      : design_(elaborate(tools_, sources, request)) {}

  [[nodiscard]] const DesignInterface& interface() const override { return design_.interface; }

  [[nodiscard]] std::unique_ptr<Model> build(const Wiring& wiring, Tracing tracing) const override {
    ModelRecipe recipe;
    recipe.verilator_flags = {"--cc"};
    recipe.prelude = verilator_runtime_files().at("prelude.h");
    recipe.driver = verilator_runtime_files().at("direct_driver.cpp");
    recipe.tracing = tracing;
    return loadable_model({{tools_.runtime()},
                           build_model(tools_, design_, make_wrapper(design_, wiring), recipe),
                           design_.data_folders,
                           design_.interface.ports.size()});
  }

 private:
  Toolchain tools_;
  Elaboration design_;
};

}  // namespace

std::unique_ptr<Design> open_direct_design(const SourceSet& sources, const DesignRequest& request) {
  return std::make_unique<DirectDesign>(sources, request);
}

}  // namespace lcdsim
