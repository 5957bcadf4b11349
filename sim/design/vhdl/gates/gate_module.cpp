#include "sim/design/vhdl/gates/gate_module.h"

#include <algorithm>

namespace lcdsim::vhdl {

bool Cell::passes(std::size_t index) const {
  if (kind == "$mux2" || kind == "$mux4" || kind == "$pmux") return index > 0;
  if (kind == "$dff" || kind == "$tri") return index == 1;
  if (kind == "$adff") return index == 1 || index == 3;
  return (kind == "$dyn_insert" || kind == "$dlatch") && index == 0;
}

const Cell& GateModule::driver(NetId net) const {
  static const Cell input = [] {
    Cell cell;
    cell.kind = "$input";
    return cell;
  }();
  const auto found = drivers.find(net);
  return found == drivers.end() ? input : cells[found->second];
}

std::optional<std::string> GateModule::constant(NetId net) const {
  if (net == kNoNet) return std::nullopt;
  std::string bits(width(net), '0');
  for (const Piece& piece : pieces_of(*this, net)) {
    const Cell& cell = driver(piece.net);
    if (cell.kind != "$const") return std::nullopt;
    bits.replace(bits.size() - piece.at - piece.width, piece.width, cell.text,
                 cell.text.size() - piece.offset - piece.width, piece.width);
  }
  return bits;
}

std::vector<bool> GateModule::live_cells() const {
  std::vector<bool> live(cells.size());
  std::vector<std::size_t> open;
  const auto reach = [&](NetId net) {
    if (const auto found = drivers.find(net); found != drivers.end()) open.push_back(found->second);
  };
  for (const GatePort& port : ports) reach(port.net);
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (cells[index].is_instance() || cells[index].kind == "$assert") open.push_back(index);
  }
  while (!open.empty()) {
    const std::size_t index = open.back();
    open.pop_back();
    if (live[index]) continue;
    live[index] = true;
    for (const NetId input : cells[index].inputs) reach(input);
  }
  return live;
}

NetId GateModule::add_net(int width) {
  const NetId net = widths.empty() ? 1 : widths.rbegin()->first + 1;
  widths[net] = width;
  return net;
}

void GateModule::add(Cell cell) {
  for (const NetId net : cell.outputs) drivers[net] = cells.size();
  cells.push_back(std::move(cell));
}

NetId GateModule::add(const std::string& kind, std::vector<NetId> inputs, int width,
                      const Place& place) {
  Cell cell;
  cell.kind = kind;
  cell.place = place;
  cell.inputs = std::move(inputs);
  cell.outputs = {add_net(width)};
  add(std::move(cell));
  return cells.back().outputs[0];
}

NetId GateModule::add_constant(std::string bits) {
  const NetId net = add("$const", {}, static_cast<int>(bits.size()), {});
  cells.back().text = std::move(bits);
  return net;
}

std::vector<Piece> pieces_of(const GateModule& module, NetId net) {
  // Slices that are wired to each other in a ring have no end.
  constexpr int kMostSteps = 1 << 22;
  std::vector<Piece> found;
  std::vector<Piece> open{{net, 0, module.width(net), 0}};
  for (int steps = 0; !open.empty(); ++steps) {
    if (steps == kMostSteps) throw Untranslatable(module.place, "signals are wired in a ring");
    const Piece piece = open.back();
    open.pop_back();
    const Cell& cell = module.driver(piece.net);
    if (piece.width <= 0) continue;
    if (cell.kind == "$extract") {
      const int offset = piece.offset + static_cast<int>(cell.parameters.at(0));
      open.push_back({cell.inputs.at(0), offset, piece.width, piece.at});
    } else if (cell.kind == "$concat") {
      int low = module.width(piece.net);
      for (const NetId part : cell.inputs) {
        low -= module.width(part);
        const int from = std::max(low, piece.offset);
        const int to = std::min(low + module.width(part), piece.offset + piece.width);
        if (to > from)
          open.push_back({part, from - low, to - from, piece.at + from - piece.offset});
      }
    } else {
      found.push_back(piece);
    }
  }
  return found;
}

std::string binary_digits(std::int64_t value, int width) {
  std::string bits;
  for (int bit = width - 1; bit >= 0; --bit) {
    bits += (value >> std::min(bit, 63) & 1) != 0 ? '1' : '0';
  }
  return bits;
}

}  // namespace lcdsim::vhdl
