// Compiled in one unit with each design. The LCDSIM_ macros come from model_build.cpp.
#include <exception>
#include <functional>
#include <list>
#include <map>

#include "Vtop.h"
#include "Vtop___024root.h"
#if VM_TRACE
#include "design_trace.h"
#endif

namespace {

/// SystemC replaces an exception that leaves a process with its own, so the original is kept here.
class RememberingHost final : public lcdsim::ModelHost {
 public:
  explicit RememberingHost(lcdsim::ModelHost& host) : host_(host) {}

  std::uint64_t picoseconds() override { return host_.picoseconds(); }
  const char* locate(const char* name) override { return call(&ModelHost::locate, name); }
  void finish(const char* file, int line) override { call(&ModelHost::finish, file, line); }
  void stop(const char* file, int line, const char* message) override {
    call(&ModelHost::stop, file, line, message);
  }
  std::uint32_t add_oscillator(double hertz) override {
    return call(&ModelHost::add_oscillator, hertz);
  }
  std::uint32_t add_pll(double multiply, double divide, double degrees, bool edges_used) override {
    return call(&ModelHost::add_pll, multiply, divide, degrees, edges_used);
  }
  bool reference_rises(std::uint32_t clock) override {
    return call(&ModelHost::reference_rises, clock);
  }

  std::exception_ptr thrown;

 private:
  template <typename Result, typename... Arguments>
  Result call(Result (ModelHost::*method)(Arguments...), Arguments... arguments) {
    try {
      return (host_.*method)(arguments...);
    } catch (...) {
      thrown = std::current_exception();
      throw;
    }
  }

  lcdsim::ModelHost& host_;
};

template <typename Number>
void to_words(const Number& value, std::vector<std::uint32_t>& words) {
  std::memcpy(words.data(), &value, sizeof value);
}
template <int Width>
void to_words(const sc_bv<Width>& value, std::vector<std::uint32_t>& words) {
  for (int word = 0; word * 32 < Width; ++word) words[word] = value.get_word(word);
}
template <typename Number>
void from_words(const std::vector<std::uint32_t>& words, Number& value) {
  std::memcpy(&value, words.data(), sizeof value);
}
template <int Width>
void from_words(const std::vector<std::uint32_t>& words, sc_bv<Width>& value) {
  for (int word = 0; word * 32 < Width; ++word) value.set_word(word, words[word]);
}

/// The design, a signal on each of its ports, and a process that clocks it.
class SystemCBoard final : public sc_module, public lcdsim::CompiledModel {
 public:
  SC_HAS_PROCESS(SystemCBoard);
  SystemCBoard(const sc_module_name& name, RememberingHost& host, const char* dump)
      : sc_module(name), host_(host), dump_(dump) {
    SC_METHOD(take_outputs);
#define LCDSIM_PORT(port) connect(#port, top_.port);
    LCDSIM_PORTS
    SC_METHOD(take_edge);
    sensitive << edge_;
    dont_initialize();
    clock_ = dynamic_cast<sc_signal_inout_if<bool>*>(find_signal("clock0"));
    clock_byte_ = port("clock0");
    pins_ = &words_["pins"][0];
  }

  std::uint8_t* port(const char* name) override {
    const auto found = words_.find(name);
    return found == words_.end() ? nullptr : reinterpret_cast<std::uint8_t*>(found->second.data());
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
    catch_up();
    for (const auto& give : inputs_) give();
    do simulate([] { sc_start(SC_ZERO_TIME); });
    while (sc_pending_activity_at_current_time());
  }

  void run_edges(lcdsim::EdgeRun& run) override {
    if (run.done >= run.limit) return;
    run_ = &run;
    pins_before_ = *pins_;
    watched_before_ = *run.watched & run.watched_mask;
    schedule_edge();
    simulate([] { sc_start(); });
    run_ = nullptr;
  }

  void dump(std::uint64_t picoseconds) override {
#if VM_TRACE
    if (!trace_.is_open()) trace_.open(top_, dump_.c_str());
    trace_.dump(picoseconds);
#endif
  }

 private:
  /// The clock is written both from outside the kernel and by take_edge.
  template <typename Value>
  using Signal = sc_signal<Value, SC_UNCHECKED_WRITERS>;

  template <typename Value, template <typename> class Port>
  std::pair<Signal<Value>*, std::vector<std::uint32_t>*> add_signal(const char* name,
                                                                    Port<Value>& port) {
    auto signal = std::make_shared<Signal<Value>>(name);
    signals_.push_back(signal);
    port(*signal);
    words_[name].resize(word_count(Value{}));
    return {signal.get(), &words_[name]};
  }
  template <typename Number>
  static std::size_t word_count(const Number&) {
    return 2;
  }
  template <int Width>
  static std::size_t word_count(const sc_bv<Width>&) {
    return (Width + 31) / 32;
  }

  template <typename Value>
  void connect(const char* name, sc_in<Value>& port) {
    inputs_.push_back([ends = add_signal(name, port)] {
      Value value;
      from_words(*ends.second, value);
      ends.first->write(value);
    });
  }

  template <typename Value>
  void connect(const char* name, sc_out<Value>& port) {
    const auto ends = add_signal(name, port);
    sensitive << *ends.first;
    outputs_.push_back([ends] { to_words(ends.first->read(), *ends.second); });
  }

  sc_object* find_signal(const std::string& signal) {
    return sc_find_object((name() + ("." + signal)).c_str());
  }

  template <typename Action>
  void simulate(const Action& action) {
    try {
      action();
    } catch (...) {
      if (host_.thrown) std::rethrow_exception(host_.thrown);
      throw;
    }
  }

  sc_time time_until_host() {
    const std::uint64_t host = host_.picoseconds();
    const std::uint64_t own = sc_time_stamp().value();
    return sc_time::from_value(host > own ? host - own : 0);
  }

  void catch_up() {
    if (const sc_time lag = time_until_host(); lag != SC_ZERO_TIME)
      simulate([&] { sc_start(lag); });
  }

  /// During a run of edges, the host's time is that of the last edge done.
  void schedule_edge() {
    ++run_->done;
    edge_.notify(time_until_host());
    --run_->done;
  }

  void take_edge() {
    if (run_->done >= run_->limit) return;
    *clock_byte_ = ++run_->done & 1;
    clock_->write(*clock_byte_ != 0);
    if (run_->done < run_->limit) schedule_edge();
  }

  void take_outputs() {
    for (const auto& take : outputs_) take();
    if (run_ == nullptr) return;
    if (*pins_ != pins_before_ || (*run_->watched & run_->watched_mask) != watched_before_) {
      edge_.cancel();
    }
  }

  RememberingHost& host_;
  std::string dump_;
  Vtop top_{"top"};
  std::list<std::shared_ptr<void>> signals_;
  std::map<std::string, std::vector<std::uint32_t>> words_;
  std::vector<std::function<void()>> inputs_;
  std::vector<std::function<void()>> outputs_;
  sc_signal_inout_if<bool>* clock_ = nullptr;
  std::uint8_t* clock_byte_ = nullptr;
  const std::uint32_t* pins_ = nullptr;
  sc_event edge_;
  lcdsim::EdgeRun* run_ = nullptr;
  std::uint32_t pins_before_ = 0;
  std::uint8_t watched_before_ = 0;
#if VM_TRACE
  lcdsim::DesignTrace trace_;
#endif
};

}  // namespace

/// The SystemC library asks for one, though only its own main() calls it.
extern "C" __attribute__((visibility("default"), used)) int sc_main(int, char*[]) {
  return 1;
}

/// Each run has a process to itself, so these objects live to its end.
extern "C" __attribute__((visibility("default"), used)) lcdsim::CompiledModel* lcdsim_create_model(
    lcdsim::ModelHost* host, const char* dump) {
  sc_report_handler::set_actions(SC_ID_NO_SC_START_ACTIVITY_, SC_DO_NOTHING);
  VerilatedContext* const context = new VerilatedContext;
  context->threads(1);
  context->traceEverOn(VM_TRACE);
  RememberingHost* const remembering = new RememberingHost(*host);
  lcdsim_host = remembering;
  return new SystemCBoard("board", *remembering, dump);
}
