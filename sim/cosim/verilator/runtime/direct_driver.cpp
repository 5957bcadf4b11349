// Compiled in one unit with each design, so that the clock loop can inline it.
// The LCDSIM_ macros come from model_build.cpp.
#include "Vtop.h"
#include "Vtop___024root.h"
#if VM_TRACE
#include "design_trace.h"
#endif

namespace {

struct SingleThreadContext : VerilatedContext {
  SingleThreadContext() {
    threads(1);
    traceEverOn(VM_TRACE);
  }
};

class DirectModel final : public lcdsim::CompiledModel {
 public:
  explicit DirectModel(const char* dump) {
#if VM_TRACE
    if (*dump != '\0') trace_.open(top_, dump);
#endif
  }

  std::uint8_t* port(const char* name) override {
#define LCDSIM_PORT(port) \
  if (std::strcmp(name, #port) == 0) return reinterpret_cast<std::uint8_t*>(&top_.port);
    LCDSIM_PORTS
    return nullptr;
  }

  lcdsim::HeldBytes held(std::uint64_t index) override {
#define LCDSIM_HELD(net) \
  {reinterpret_cast<std::uint8_t*>(&top_.rootp->net), sizeof top_.rootp->net},
    const lcdsim::HeldBytes all[] = {LCDSIM_HELD_NETS{}};
    return all[index];
  }

  void refresh() override {
    LCDSIM_SETTLE(top_.rootp);
  }

  void evaluate() override {
    // Only the full evaluation tells the tracer that something may have changed.
    if (started_ && !VM_TRACE) {
      LCDSIM_EVALUATE(top_.rootp);
    } else {
      started_ = true;
      top_.eval();
    }
  }

  void run_edges(lcdsim::EdgeRun& run) override {
    Vtop___024root* const root = top_.rootp;
    const std::uint8_t* const watched = run.watched;
    const std::uint8_t mask = run.watched_mask;
    const std::uint8_t level = *watched & mask;
    const IData pins = root->pins;
    const auto goes_on_after = [&](CData clock) __attribute__((always_inline)) {
      ++run.done;
      root->clock0 = clock;
      LCDSIM_EVALUATE(root);
      return VL_LIKELY(root->pins == pins && (*watched & mask) == level && run.done < run.limit);
    };
    if (run.done >= run.limit) return;
    // With the clock's level known, the compiler drops most of an edge that triggers nothing.
    for (bool rises = run.done % 2 == 0;; rises = true) {
      if (rises && !goes_on_after(1)) return;
      if (!goes_on_after(0)) return;
    }
  }

  void dump(std::uint64_t picoseconds) override {
#if VM_TRACE
    trace_.dump(picoseconds);
#endif
  }

 private:
  SingleThreadContext context_;
  Vtop top_{&context_, ""};
  bool started_ = false;
#if VM_TRACE
  lcdsim::DesignTrace trace_;
#endif
};

}  // namespace

extern "C" __attribute__((visibility("default"), used, externally_visible)) lcdsim::CompiledModel*
lcdsim_create_model(lcdsim::ModelHost* host, const char* dump) {
  lcdsim_host = host;
  return new DirectModel(dump);
}
