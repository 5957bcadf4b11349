#pragma once
#include <deque>
#include <map>
#include <string>

#include "sim/design/netlist/netlist.h"
#include "sim/design/tree/tree.h"

namespace lcdsim::tree {

/// Thrown for what lcdsim cannot follow. It becomes an Unknown, which matters only in the cone.
struct NotFollowed {
  Position at;
  std::string what;
};

/// The names that one instance, block, package or call declares.
struct Names {
  const Node* node = nullptr;
  Names* outer = nullptr;
  bool is_instance = false;  ///< Then a plain name is not looked for in `outer`.
  std::uint32_t scope = 0;
  std::map<std::string, netlist::NetId> nets{};
  std::map<std::string, const Node*> constants{};
  std::map<std::string, const Node*> routines{};
  std::map<std::string, Names*> inner{};  ///< Instances, blocks, and interfaces given by a port.
};

/// Declares names as nets of a netlist, and looks them up.
class NameTable {
 public:
  NameTable(const Tree& tree, Netlist& netlist) : tree(tree), netlist(netlist) {}

  /// Declares the variables, constants and routines among the children of `node`.
  Names& open(const Node& node, Names* outer, std::uint32_t scope);
  /// Opens the block `node`, in a scope of its own if it has a name.
  Names& open_block(const Node& node, Names& outer);
  Names& add_package(const Node& node);
  std::uint32_t add_scope(netlist::Scope scope);

  /// The Names that declare what `reference` refers to.
  [[nodiscard]] Names& owner(const Node& reference, Names& from);
  /// The instance or block at the end of a path such as "u.lane[2]".
  [[nodiscard]] static Names* find_scope(const std::string& path, Names& from);

  const Tree& tree;
  Netlist& netlist;

 private:
  void declare(const Node& variable, Names& names);

  std::deque<Names> all_;
  std::map<std::string, Names*> packages_;
};

}  // namespace lcdsim::tree
