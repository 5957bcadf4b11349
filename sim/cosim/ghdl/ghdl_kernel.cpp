#include "sim/cosim/ghdl/ghdl_kernel.h"

#include "sim/cosim/ghdl/ghdl_run.h"
#include "sim/design/vhdl/input_uses.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

class GhdlDesign final : public Design {
 public:
  GhdlDesign(std::shared_ptr<AdaptedSources> sources, Elaborated top,
             const std::vector<SetupNote>& reasons)
      : sources_(std::move(sources)), top_(std::move(top)) {
    const Board& board = top_.board;
    interface_.project = sources_->project;
    interface_.top = board.top().name.spelling();
    for (const BoardPort& wired : board.wired_ports()) interface_.ports.push_back(wired.port);
    interface_.uses = find_input_uses(sources_->outline, board.top(), interface_);
    std::vector<SetupNote>& notes = interface_.notes;
    notes = {{Setup::Top, {interface_.top}}, {Setup::SimulatedInGhdl, {top_.ghdl->standard()}}};
    for (const std::vector<SetupNote>& more : {sources_->notes, board.notes(), reasons}) {
      notes.insert(notes.end(), more.begin(), more.end());
    }
  }

  [[nodiscard]] const DesignInterface& interface() const override { return interface_; }

  [[nodiscard]] std::unique_ptr<CompiledDesign> build(const Wiring& wiring,
                                                      Tracing /*tracing*/) const override {
    return ghdl_model(*top_.ghdl, top_.board, wiring);
  }

 private:
  std::shared_ptr<AdaptedSources> sources_;  ///< The board points into these.
  Elaborated top_;
  DesignInterface interface_;
};

}  // namespace

Elaborated elaborate_for_simulation(const AdaptedSources& sources, const Entity& top,
                                    const std::vector<Assignment>& generics) {
  Elaborated result{sources.open_ghdl(), Board(top, generic_values(top, generics))};
  result.ghdl->settle_standard(result.ghdl->write(result.board.probe_text()), "lcdsim_trial");
  probe_ports(*result.ghdl, result.board);
  return result;
}

void probe_ports(const Ghdl& ghdl, Board& board) {
  board.learn_shapes(ghdl.first_instant(ghdl.write(board.probe_text()), "lcdsim_shapes"));
  if (const std::string text = board.bounds_text(); !text.empty()) {
    board.learn_bounds(ghdl.first_instant(ghdl.write(text), "lcdsim_bounds"));
  }
}

std::unique_ptr<Design> simulated_design(std::shared_ptr<AdaptedSources> sources, Elaborated top,
                                         const std::vector<SetupNote>& reasons) {
  return std::make_unique<GhdlDesign>(std::move(sources), std::move(top), reasons);
}

}  // namespace lcdsim::vhdl
