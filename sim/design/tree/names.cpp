#include "sim/design/tree/names.h"

#include "sim/support/text.h"

namespace lcdsim::tree {

namespace {

bool declares(const Names& names, const Node& reference) {
  if (reference.kind == "funcref" || reference.kind == "taskref") {
    return names.routines.count(reference.name) > 0;
  }
  return names.nets.count(reference.name) + names.constants.count(reference.name) > 0;
}

}  // namespace

void NameTable::declare(const Node& variable, Names& names) {
  const Type& type = tree.type_of(variable);
  const bool is_array = !type.dimensions.empty();
  if (!variable["constant"].empty() && !is_array && !variable.children.empty()) {
    names.constants[variable.name] = &variable.children.back();
  } else if (type.width > 0) {
    netlist::Net net{variable.name, names.scope, type.width, type.left, type.right};
    net.words = is_array ? static_cast<int>(type.words()) : 0;
    net.first_word = type.dimensions.size() == 1 ? type.dimensions[0].first : 0;
    net.at = variable.at;
    net.is_variable = !variable["variable"].empty();
    names.nets[variable.name] = netlist.add(std::move(net));
  }
}

Names& NameTable::open(const Node& node, Names* outer, std::uint32_t scope) {
  Names& names = all_.emplace_back(Names{&node, outer, false, scope});
  for (const Node& child : node.children) {
    if (child.kind == "var") declare(child, names);
    if (child.kind == "func" || child.kind == "task") names.routines[child.name] = &child;
  }
  return names;
}

Names& NameTable::open_block(const Node& node, Names& outer) {
  if (node.name.empty()) return open(node, &outer, outer.scope);
  Names& names = open(node, &outer, add_scope({node.name, outer.scope, "", node.at}));
  outer.inner[node.name] = &names;
  return names;
}

Names& NameTable::add_package(const Node& node) {
  return *(packages_[node.name] = &open(node, nullptr, add_scope({node.name, 0, "", node.at})));
}

std::uint32_t NameTable::add_scope(netlist::Scope scope) {
  netlist.scopes.push_back(std::move(scope));
  return static_cast<std::uint32_t>(netlist.scopes.size() - 1);
}

Names* NameTable::find_scope(const std::string& path, Names& from) {
  const std::vector<std::string> steps = split(plain_name(path), '.');
  Names* found = nullptr;
  for (Names* names = &from; names != nullptr && found == nullptr; names = names->outer) {
    if (const auto inner = names->inner.find(steps[0]); inner != names->inner.end()) {
      found = inner->second;
    } else if (names->is_instance && (*names->node)["original"] == steps[0]) {
      found = names;
    }
  }
  for (auto step = steps.begin() + 1; step != steps.end() && found != nullptr; ++step) {
    const auto inner = found->inner.find(*step);
    found = inner == found->inner.end() ? nullptr : inner->second;
  }
  return found;
}

Names& NameTable::owner(const Node& reference, Names& from) {
  const std::string& dotted = reference["dotted"];
  const auto package = packages_.find(reference["package"]);
  Names* names = !dotted.empty()              ? find_scope(dotted, from)
                 : package != packages_.end() ? package->second
                                              : &from;
  for (; names != nullptr; names = names->is_instance ? nullptr : names->outer) {
    if (declares(*names, reference)) return *names;
  }
  std::vector<Names*> imported;
  for (const auto& entry : packages_) {
    if (dotted.empty() && declares(*entry.second, reference)) imported.push_back(entry.second);
  }
  if (imported.size() == 1) return *imported[0];
  throw NotFollowed{reference.at, "this use of " + quote(reference.name)};
}

}  // namespace lcdsim::tree
