#include "sim/design/vhdl/gates/memories.h"

#include <algorithm>

namespace lcdsim::vhdl {
namespace {

constexpr int kSmallestMemory = 1024;
constexpr int kDeepestWrite = 1024;

class MemoryFinder {
 public:
  MemoryFinder(GateModule& module, std::size_t signal)
      : module_(module), signal_(signal), whole_(module.cells[signal].outputs[0]) {}

  void convert_if_possible() {
    const Cell store = module_.driver(module_.cells[signal_].inputs.at(0));
    if (store.kind != "$dff" || contains_z(store.text)) return;
    if (!gather_writes(store.inputs.at(1), 0) || word_ == 0 || !gather_reads(store)) return;
    std::vector<NetId> inputs = write_ports(store.inputs[1]);
    inputs.insert(inputs.begin(), store.inputs[0]);
    for (const std::size_t read : reads_) convert_read(read);
    Cell& memory = module_.cells[signal_];
    memory.kind = "$memory";
    memory.inputs = std::move(inputs);
    memory.parameters = {static_cast<std::uint32_t>(word_)};
    memory.text = store.text;
    memory.place = store.place.line > 0 ? store.place : memory.place;
  }

 private:
  static bool contains_z(const std::string& bits) { return bits.find('z') != std::string::npos; }

  [[nodiscard]] bool counts_words(NetId index) const {
    const Cell& cell = module_.driver(index);
    return cell.kind == "$memidx" && static_cast<int>(cell.parameters.at(0)) == word_;
  }

  /// Lists the cells between the array's old value and `net`, each after those that feed it.
  bool gather_writes(NetId net, int depth) {
    if (net == whole_ || std::count(tree_.begin(), tree_.end(), net) > 0) return true;
    const Cell& cell = module_.driver(net);
    if (cell.kind == "$dyn_insert") {
      if (word_ == 0) word_ = module_.width(cell.inputs.at(1));
      if (module_.width(cell.inputs[1]) != word_ || !counts_words(cell.inputs.at(2)) ||
          cell.parameters.at(0) != 0) {
        return false;
      }
    } else if (cell.kind != "$mux2" && cell.kind != "$pmux") {
      return false;
    }
    for (std::size_t index = 0; index < cell.inputs.size(); ++index) {
      if (!cell.passes(index)) continue;
      if (depth == kDeepestWrite || !gather_writes(cell.inputs[index], depth + 1)) return false;
    }
    tree_.push_back(net);
    return true;
  }

  bool gather_reads(const Cell& store) {
    std::set<NetId> inside(tree_.begin(), tree_.end());
    inside.insert({store.outputs[0], whole_});
    const std::vector<bool> live = module_.live_cells();
    for (std::size_t index = 0; index < live.size(); ++index) {
      const Cell& cell = module_.cells[index];
      const auto is_inside = [&](NetId net) { return inside.count(net) > 0; };
      if (!live[index] || std::none_of(cell.inputs.begin(), cell.inputs.end(), is_inside)) continue;
      if (cell.outputs.size() == 1 && is_inside(cell.outputs[0])) continue;
      const bool varies = cell.kind == "$dyn_extract" && counts_words(cell.inputs.at(1));
      if ((!varies && cell.kind != "$extract") || cell.inputs[0] != whole_) return false;
      const int offset = static_cast<int>(cell.parameters.at(0));
      if ((varies ? offset : offset % word_) + module_.width(cell.outputs[0]) > word_) return false;
      reads_.push_back(index);
    }
    const auto is_port = [&](const GatePort& port) { return port.net == whole_; };
    return module_.width(whole_) % word_ == 0 &&
           std::none_of(module_.ports.begin(), module_.ports.end(), is_port);
  }

  /// When a multiplexer takes its input `index`.
  NetId selects(const Cell& choice, std::size_t index) {
    const NetId selector = choice.inputs[0];
    if (index == 1) {
      return module_.add("$not", {module_.add("$red_or", {selector}, 1, choice.place)}, 1,
                         choice.place);
    }
    const NetId bit = module_.add("$extract", {selector}, 1, choice.place);
    module_.cells.back().parameters = {static_cast<std::uint32_t>(index - 2)};
    return bit;
  }

  std::vector<NetId> write_ports(NetId next) {
    std::map<NetId, NetId> taken{{next, module_.add_constant("1")}};  // When each net gets through.
    std::vector<NetId> ports;
    for (auto net = tree_.rbegin(); net != tree_.rend(); ++net) {
      const Cell cell = module_.driver(*net);
      const bool writes = cell.kind == "$dyn_insert";
      if (writes) {
        const NetId address = module_.driver(cell.inputs[2]).inputs.at(0);
        ports.insert(ports.begin(), {taken.at(*net), address, cell.inputs[1]});
      }
      for (std::size_t index = 0; index < cell.inputs.size(); ++index) {
        if (!cell.passes(index) || cell.inputs[index] == whole_) continue;
        NetId when = taken.at(*net);
        if (!writes) when = module_.add("$and", {when, selects(cell, index)}, 1, cell.place);
        const auto [known, fresh] = taken.emplace(cell.inputs[index], when);
        if (!fresh) known->second = module_.add("$or", {known->second, when}, 1, cell.place);
      }
    }
    return ports;
  }

  void convert_read(std::size_t index) {
    const Cell read = module_.cells[index];
    const NetId address = read.kind == "$extract"
                              ? module_.add_constant(binary_digits(read.parameters[0] / word_, 32))
                              : module_.driver(read.inputs[1]).inputs.at(0);
    const NetId word = module_.add("$word", {whole_, address}, word_, read.place);
    Cell& slice = module_.cells[index];
    slice.kind = "$extract";
    slice.inputs = {word};
    slice.parameters[0] %= word_;
  }

  GateModule& module_;
  std::size_t signal_;
  NetId whole_;
  int word_ = 0;
  std::vector<NetId> tree_;
  std::vector<std::size_t> reads_;
};

}  // namespace

void find_memories(GateModule& module) {
  for (std::size_t index = 0, count = module.cells.size(); index < count; ++index) {
    const Cell& cell = module.cells[index];
    if (cell.kind == "$signal" && module.width(cell.outputs[0]) >= kSmallestMemory) {
      MemoryFinder(module, index).convert_if_possible();
    }
  }
}

}  // namespace lcdsim::vhdl
