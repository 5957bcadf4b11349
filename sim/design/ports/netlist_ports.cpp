#include "sim/design/ports/netlist_ports.h"

#include <algorithm>
#include <map>

#include "sim/design/netlist/cone.h"

namespace lcdsim {
namespace {

using netlist::NetId;

/// The nets of the top and of the instances just inside it, of which outputs are plain copies.
std::vector<InnerName> find_inner_names(const netlist::DriverIndex& index) {
  constexpr int kWidestNamed = 64;
  const Netlist& netlist = index.netlist();
  std::map<NetId, std::map<int, SignalBit>> copies;
  std::multimap<NetId, std::pair<int, SignalBit>> pads;
  for (std::size_t port = 0; port < netlist.ports.size(); ++port) {
    const netlist::PortNets& outer = netlist.ports[port];
    const int width = netlist.nets[outer.net].width;
    for (int bit = 0; outer.direction != Direction::In && width <= kWidestNamed && bit < width;
         ++bit) {
      const std::vector<netlist::Span> chain = index.copies_behind({outer.out, bit, 1});
      for (auto inner = chain.begin() + 1; inner != chain.end(); ++inner) {
        copies[inner->net].try_emplace(inner->lsb, SignalBit{port, bit});
      }
      for (const netlist::Span& inner : chain) {
        pads.emplace(inner.net == outer.out ? outer.net : inner.net,
                     std::pair(inner.lsb, SignalBit{port, bit}));
      }
    }
  }
  // An instance's output follows the net outside it, to which its drivers have moved.
  for (NetId id = 0; id < netlist.nets.size(); ++id) {
    const netlist::Net& net = netlist.nets[id];
    if (!net.port || net.port == Direction::In || net.scope == 0 || net.width > kWidestNamed)
      continue;
    for (int bit = 0; bit < net.width && net.words == 0; ++bit) {
      const std::vector<netlist::Span> chain = index.copies_behind({id, bit, 1});
      if (chain.size() < 2) continue;
      const auto [first, last] = pads.equal_range(chain[1].net);
      for (auto pad = first; pad != last; ++pad) {
        if (pad->second.first == chain[1].lsb) copies[id].try_emplace(bit, pad->second.second);
      }
    }
  }
  std::vector<InnerName> names;
  const auto add = [&](InnerName name) {
    const auto is_same = [&](const InnerName& known) {
      return known.name == name.name && same_bit(known.bits[0], name.bits[0]);
    };
    if (std::none_of(names.begin(), names.end(), is_same)) names.push_back(std::move(name));
  };
  for (const auto& [id, bits] : copies) {
    const netlist::Net& net = netlist.nets[id];
    const bool near =
        net.scope == 0 ? !net.port : net.port && netlist.scopes[net.scope].parent == 0;
    if (!near || net.name.empty() || net.words > 0 || netlist.is_primitive(net.at)) continue;
    if (static_cast<int>(bits.size()) == net.width) {
      InnerName name{net.name, {}};
      for (const auto& entry : bits) name.bits.push_back(entry.second);
      add(std::move(name));
      continue;
    }
    for (const auto& [offset, bit] : bits) {
      add({net.name + std::to_string(SignalInfo{{}, "", net.left, net.right}.index_at(offset)),
           {bit}});
    }
  }
  return names;
}

/// Of an output of one bit, if it starts at one level and is assigned no other. Vendors' tools
/// tie one low that nothing drives.
std::optional<Level> constant_level(const netlist::DriverIndex& index,
                                    const netlist::PortNets& port) {
  const Netlist& netlist = index.netlist();
  if (port.direction != Direction::Out || netlist.nets[port.out].width != 1) return std::nullopt;
  const netlist::Span source = index.copies_behind({port.out, 0, 1}).back();
  const netlist::Net& net = netlist.nets[source.net];
  netlist::Value level = index.wired_to(source);
  if (!level && net.width == 1 && net.words == 0 && !index.writes(source.net).empty()) {
    level = netlist::constant(net.initial.empty() ? "0" : net.initial);
    for (const netlist::Action& write : index.writes(source.net)) {
      if (!netlist::same_value(write.statement->value, level)) return std::nullopt;
    }
  }
  if (level && netlist::is_filled(level, 'z')) return Level::Low;
  const std::optional<std::uint64_t> number = level ? netlist::to_number(level) : std::nullopt;
  return number ? std::optional(to_level(*number != 0)) : std::nullopt;
}

}  // namespace

DesignInterface interface_of(Netlist netlist) {
  DesignInterface design;
  const netlist::DriverIndex index(netlist);
  design.top = netlist.scopes[0].name;
  for (const netlist::PortNets& port : netlist.ports) {
    const netlist::Net& net = netlist.nets[port.net];
    design.ports.push_back({{{}, port.name, net.left, net.right},
                            port.direction,
                            constant_level(index, port),
                            port.block.has_value()});
  }
  design.inner_names = find_inner_names(index);
  design.netlist = std::make_shared<const Netlist>(std::move(netlist));
  return design;
}

}  // namespace lcdsim
