#include "sim/cosim/ghdl/mixed_top.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/pins/pin_name.h"
#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

/// An entity or a module.
struct Unit {
  MixedTop top;
  std::string name;
  Place place;
  std::vector<std::string> ports;
  std::vector<const void*> holds;
};

/// By the address of the entity or module.
using Units = std::map<const void*, Unit>;

Units list_units(const Outline& outline, const VerilogSurvey& verilog) {
  Units units;
  for (const auto& [name, entity] : outline.entities) {
    Unit& unit =
        units[&entity] = {{&entity, nullptr}, entity.name.spelling(), entity.name.place(), {}, {}};
    for (const InterfaceItem& port : entity.ports) unit.ports.push_back(port.name.spelling());
    for (const std::string& used : entity.uses) {
      const auto own = outline.entities.find(used);
      const void* held = own == outline.entities.end()
                             ? static_cast<const void*>(verilog.find(used))
                             : &own->second;
      unit.holds.push_back(held);
    }
  }
  for (const auto& [name, module] : verilog.modules) {
    if (module.in_library) continue;
    Unit& unit = units[&module] = {{nullptr, &module}, name, module.place, module.ports, {}};
    for (const std::string& used : module.modules) unit.holds.push_back(&verilog.modules.at(used));
    for (const std::string& used : module.entities) {
      unit.holds.push_back(&outline.entities.at(to_lower(used)));
    }
  }
  return units;
}

bool reaches_lcd_pins(const Units& units, const void* root) {
  std::set<const void*> seen;
  for (std::vector<const void*> open{root}; !open.empty();) {
    const auto unit = units.find(open.back());
    open.pop_back();
    if (unit == units.end() || !seen.insert(unit->first).second) continue;
    std::set<PinRole> roles;
    for (const std::string& port : unit->second.ports) {
      if (const auto name = read_pin_name(port)) roles.insert(name->role);
    }
    if (roles.count(PinRole::E) > 0 && roles.count(PinRole::Rs) > 0) return true;
    open.insert(open.end(), unit->second.holds.begin(), unit->second.holds.end());
  }
  return false;
}

MixedTop unit_named(const Outline& outline, const VerilogSurvey& verilog, const Units& units,
                    const DesignRequest& request) {
  const auto module = verilog.modules.find(request.top);
  if (module != verilog.modules.end() && !module->second.is_model)
    return {nullptr, &module->second};
  const auto entity = outline.entities.find(to_lower(request.top));
  if (entity != outline.entities.end()) return {&entity->second, nullptr};
  std::vector<std::string> names;
  for (const auto& entry : units) names.push_back(entry.second.name);
  std::sort(names.begin(), names.end());
  throw Error(request.place.source.empty() ? Place{"--top"} : request.place,
              "there is no entity or module " + quote(request.top) + suggest(request.top, names));
}

}  // namespace

MixedTop find_mixed_top(const Outline& outline, const VerilogSurvey& verilog,
                        const DesignRequest& request) {
  const Units units = list_units(outline, verilog);
  if (!request.top.empty()) return unit_named(outline, verilog, units, request);
  // A unit with no ports is a test bench, so what it holds can still be the top.
  std::set<const void*> held;
  for (const auto& [address, unit] : units) {
    for (const void* part : unit.holds) {
      if (!unit.ports.empty() && part != address) held.insert(part);
    }
  }
  std::vector<const Unit*> roots;
  std::vector<const Unit*> with_lcd;
  for (const auto& [address, unit] : units) {
    if (held.count(address) > 0 || unit.ports.empty()) continue;
    roots.push_back(&unit);
    if (reaches_lcd_pins(units, address)) with_lcd.push_back(&unit);
  }
  if (!with_lcd.empty()) roots = with_lcd;
  if (roots.size() == 1) return roots[0]->top;
  if (roots.empty()) throw Error(request.place, "no entity or module with ports stands at the top");
  std::set<std::string> choices;
  for (const Unit* root : roots) {
    choices.insert(fmt::format("\n  --top {}    # {}", shell_word(root->name), root->place.text()));
  }
  throw Error(request.place, "more than one entity or module could be the top. Choose one:" +
                                 join({choices.begin(), choices.end()}, ""));
}

}  // namespace lcdsim::vhdl
