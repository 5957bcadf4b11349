#include "sim/design/project/choice/scanned_file.h"
#include "sim/design/vhdl/tokens.h"

namespace lcdsim {
namespace {

/// The names declared in the parentheses after `keyword`, before the entity's `end`.
std::vector<std::string> interface_names(vhdl::Span entity, std::string_view keyword) {
  std::vector<std::string> names;
  const std::size_t open = entity.find(keyword) + 1;
  for (std::size_t at = open + 1; at < entity.skip_parentheses(open);
       at = entity.skip_parentheses(at + 1)) {
    if (entity[at].is_name() && entity[at + 1].is_any({",", ":"}))
      names.emplace_back(entity[at].text);
  }
  return names;
}

std::optional<DesignUnit> unit_at(vhdl::Span rest) {
  using Kind = DesignUnit::Kind;
  const auto named = [&](Kind kind, std::size_t index) {
    return DesignUnit{kind, std::string(rest[index].text), rest.place()};
  };
  if (rest[0].is("entity") && rest[2].is("is")) {
    DesignUnit unit = named(Kind::Design, 1);
    const vhdl::Span entity = rest.part(0, rest.find("end"));
    unit.ports = interface_names(entity, "port");
    unit.parameters = interface_names(entity, "generic");
    return unit;
  }
  if (rest[0].is("architecture") && rest[2].is("of")) return named(Kind::Body, 3);
  if (rest[0].is("package") && rest[1].is("body") && rest[3].is("is")) return named(Kind::Body, 2);
  if (rest[0].is_any({"package", "context"}) && rest[2].is("is")) return named(Kind::Package, 1);
  return std::nullopt;
}

}  // namespace

void ScannedFile::scan_vhdl() {
  vhdl::SourceFile source(path);
  const vhdl::Span all = vhdl::whole(source);
  std::string spelling;
  bool has_logic = false;
  for (std::size_t at = 0; at < all.count; ++at) {
    spelling += all[at].lower() + " ";
    has_logic |= all[at].is("begin") && !all[at + 1].is("end");
    if (all[at].is(".")) packages.insert(all[at + 1].lower());
    if (std::optional<DesignUnit> unit = unit_at(all.part(at))) units.push_back(std::move(*unit));
    if (units.empty() || !all[at].is_any({":", "entity"})) continue;
    std::size_t name = at + (all[at + 1].is("component") ? 2 : 1);
    while (all[name + 1].is(".")) name += 2;
    if (all[at].is(":") ? all[name + 1].is_any({"port", "generic"})
                        : all[at - 1].is_any({":", "use"})) {
      units.back().uses.insert(all[name].lower());
    }
  }
  fragment = units.empty() && all.count > 0;
  for (DesignUnit& unit : units) {
    unit.digest = std::hash<std::string>()(spelling);
    unit.empty = !has_logic && unit.kind != DesignUnit::Kind::Package;
  }
}

}  // namespace lcdsim
