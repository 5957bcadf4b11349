#pragma once
#include <map>
#include <string>
#include <vector>

#include "sim/design/netlist/expression.h"
#include "sim/design/verilog/tokens.h"

// Verilator's syntax tree after elaboration, in one form whichever release wrote it.

namespace lcdsim::tree {

using netlist::Position;

/// Deeper than a chain of a thousand `else if`, and shallow enough for the stack.
inline constexpr int kDeepestTree = 2500;

/// Kinds are Verilator's, in lower case, with the children in its order. These are made uniform:
///   if        condition, "list", "list"
///   caseitem  "list" of labels, "list"
///   loop      statements, among them a "looptest"
///   sel       what from, the lowest bit
struct Node {
  std::string kind;
  std::string name;
  Position at;
  std::string type;  ///< A key of Tree::types.
  /// Where known: constant, direction, dotted, edge, id, index, keyword, module, package, pull,
  /// signed, variable, and the target of a jump.
  std::map<std::string, std::string> attributes;
  std::vector<Node> children;

  [[nodiscard]] const std::string& operator[](const std::string& attribute) const;
};

struct Type {
  enum class Kind : std::uint8_t { Vector, Real, Text, Interface, Other };
  struct Dimension {
    int first;  ///< The lowest index.
    int size;
  };
  Kind kind = Kind::Other;
  int width = 0;  ///< Of one element.
  int left = 0;
  int right = 0;
  std::vector<Dimension> dimensions{};  ///< Unpacked, outermost first.

  [[nodiscard]] std::int64_t words() const;
};

struct Tree {
  std::vector<std::string> files;  ///< As `line directives name them.
  std::vector<Node> modules;       ///< With interfaces and packages.
  std::map<std::string, Type> types;

  [[nodiscard]] const Type& type_of(const Node& node) const;
};

/// `source` is the text that Verilator was given. It tells what the XML leaves out.
[[nodiscard]] Tree read_xml_tree(const std::string& xml, const Tokens& source);
[[nodiscard]] Tree read_json_tree(const std::string& json, const std::string& meta,
                                  const Tokens& source);

/// A constant's bits. Text becomes its characters, and a real number its 64 bits.
[[nodiscard]] netlist::Bits bits_of_constant(const std::string& spelling, const Type& type);
/// Undoes the escapes that Verilator leaves in some names, such as those of a dotted path.
[[nodiscard]] std::string plain_name(const std::string& escaped);
[[nodiscard]] int constant_index(const Node& node);

// For the two readers.

/// Reads "c,11,9,11,10" or "c,11:9,11:10".
[[nodiscard]] Position read_position(std::string_view text,
                                     const std::map<std::string, std::uint32_t>& files);
[[noreturn]] void refuse_depth(const Tree& tree, const Node& node);
/// Works out `types` from the nodes that describe them, and adds what only the source shows.
void complete_tree(Tree& tree, const Node& type_table, const Tokens& source);

}  // namespace lcdsim::tree
