#include "sim/design/tree/tree.h"

#include <algorithm>
#include <cstring>

#include "sim/support/text.h"

namespace lcdsim::tree {

namespace {

/// Wider than any vector that Verilator accepts.
constexpr std::int64_t kWidest = 1 << 24;

class TypeReader {
 public:
  explicit TypeReader(Tree& tree) : types_(tree.types) {}

  void find_types(const Node& node) {
    if (ends_with(node.kind, "dtype")) nodes_[node["id"]] = &node;
    for (const Node& child : node.children) find_types(child);
  }

  void read_all() {
    for (const auto& entry : nodes_) read(entry.first);
  }

 private:
  Type read(const std::string& id) {
    const auto node = nodes_.find(id);
    if (node == nodes_.end()) return {};
    const auto [entry, is_new] = types_.try_emplace(id);
    if (is_new) entry->second = read_node(*node->second);
    return entry->second;
  }

  static Type vector_of(std::int64_t width) {
    if (width < 1 || width > kWidest) return {};
    return {Type::Kind::Vector, static_cast<int>(width), static_cast<int>(width) - 1};
  }

  static Type read_basic(const Node& node) {
    const std::string& keyword = node["keyword"].empty() ? node.name : node["keyword"];
    if (contains(keyword, "real")) return {Type::Kind::Real, 64, 63};
    if (keyword == "string") return {Type::Kind::Text};
    const std::int64_t left = to_integer(node["left"]).value_or(0);
    const std::int64_t right = to_integer(node["right"]).value_or(0);
    Type type = vector_of(std::abs(left - right) + 1);
    type.left = static_cast<int>(left);
    type.right = static_cast<int>(right);
    return type;
  }

  Type read_array(const Node& node) {
    Type element = read(node["sub"]);
    const Node& range = node.children.back();
    if (range.children.size() != 2) return {};
    const int left = constant_index(range.children[0]);
    const int right = constant_index(range.children[1]);
    const std::int64_t size = std::abs(std::int64_t{left} - right) + 1;
    if (node.kind == "packarraydtype") return vector_of(size * element.width);
    if (size * element.words() * std::max(element.width, 1) >= std::int64_t{1} << 31) return {};
    element.dimensions.insert(element.dimensions.begin(),
                              {std::min(left, right), static_cast<int>(size)});
    return element;
  }

  Type read_members(const Node& node) {
    std::int64_t width = 0;
    for (const Node& member : node.children) {
      const Type type = read(member["id"]);
      if (type.kind != Type::Kind::Vector || !type.dimensions.empty()) return {};
      width = node.kind == "uniondtype" ? std::max<std::int64_t>(width, type.width)
                                        : width + type.width;
    }
    return vector_of(width);
  }

  Type read_node(const Node& node) {
    const std::string& kind = node.kind;
    if (kind == "basicdtype") return read_basic(node);
    if (kind == "ifacerefdtype") return {Type::Kind::Interface};
    if (kind == "packarraydtype" || kind == "unpackarraydtype") return read_array(node);
    if (kind == "structdtype" || kind == "uniondtype") return read_members(node);
    const bool renames = kind == "refdtype" || kind == "enumdtype" || kind == "memberdtype" ||
                         kind == "constdtype" || kind == "paramtypedtype";
    return renames ? read(node["sub"].empty() ? node.type : node["sub"]) : Type{};
  }

  std::map<std::string, Type>& types_;
  std::map<std::string, const Node*> nodes_;
};

/// Not every tree says which kind of `case`, pull, jump or $readmem a node is, or which package a
/// name is from.
class SourceReader {
 public:
  SourceReader(const Tree& tree, const Tokens& source) : source_(source) {
    for (std::size_t at = 0; at < source.size(); ++at) {
      const Token& token = source[at];
      if (token.is_word()) lines_.emplace(std::pair(token.file, token.line), at);
    }
    files_.assign(tree.files.begin(), tree.files.end());
  }

  void complete(Node& node) {
    const auto fill = [&](const char* attribute, auto read) {
      if (node.attributes.count(attribute) == 0) node.attributes[attribute] = read();
    };
    if (node.kind == "case") {
      fill("keyword", [&] { return source_[find(node, {"case", "casez", "casex"})].text; });
    } else if (node.kind == "pull" || node.kind == "var") {
      const Token& pull = word_before(node, {"tri0", "tri1", "pulldown", "pullup"});
      fill("pull", [&] {
        return !pull.is_word() ? "" : pull.is_any({"tri1", "pullup"}) ? "1" : "0";
      });
      const Token& type = word_before(node, {"reg", "logic", "bit", "integer", "int", "wire"});
      if (type.is_word() && type != "wire" && node["direction"] != "input")
        node.attributes["variable"] = "true";
      if (!node["direction"].empty() && word_before(node, {"signed", "integer", "int"}).is_word()) {
        node.attributes["signed"] = "true";
      }
    } else if (node.kind == "readmem") {
      fill("keyword", [&] { return source_[find(node, {"$readmemh", "$readmemb"})].text; });
    } else if (node.kind == "func" || node.kind == "task") {
      fill("keyword", [&] { return word_before(node, {"import"}).text; });
    } else if (node.kind == "jumpgo") {
      fill("target", [&] { return jump_target(node); });
    } else if (node.kind == "jumpblock") {
      fill("id", [&] { return std::to_string(++blocks_); });
    } else if (node.kind == "varref" || node.kind == "funcref" || node.kind == "taskref") {
      const std::size_t at = find(node, {node.name});
      if (source_[at - 1] == "::") node.attributes["package"] = source_[at - 2].name();
    }
    around_.push_back(&node);
    for (Node& child : node.children) complete(child);
    around_.pop_back();
  }

 private:
  /// The nearest of `words` on the node's line; with none, the nearest word. Else past the end.
  [[nodiscard]] std::size_t find(const Node& node,
                                 std::initializer_list<std::string_view> words) const {
    std::size_t best = source_.size() + 2;
    if (node.at.line == 0) return best;
    const auto distance = [&](std::size_t at) {
      return std::abs(std::int64_t{source_[at].column} - node.at.column);
    };
    const auto [first, last] = lines_.equal_range({files_.at(node.at.file), node.at.line});
    for (auto entry = first; entry != last; ++entry) {
      if (words.size() > 0 && !source_[entry->second].is_any(words)) continue;
      if (best > source_.size() || distance(entry->second) < distance(best)) best = entry->second;
    }
    return best;
  }

  /// Looks back to the start of the declaration or statement.
  [[nodiscard]] const Token& word_before(const Node& node,
                                         std::initializer_list<std::string_view> words) const {
    for (std::size_t at = find(node, {}); at < source_.size(); --at) {
      if (source_[at].is_any(words)) return source_[at];
      if (source_[at].is_any({";", "input", "output", "inout"})) break;
    }
    return source_[source_.size()];
  }

  [[nodiscard]] std::string jump_target(const Node& jump) const {
    const std::size_t at = find(jump, {"return", "break", "continue", "disable"});
    // Verilator puts the block around a loop that is left, and inside anything else.
    const Node* block = nullptr;
    for (auto outer = around_.rbegin(); outer != around_.rend(); ++outer) {
      const Node& node = **outer;
      const bool routine = node.kind == "func" || node.kind == "task";
      if (node.kind == "jumpblock") block = &node;
      if (node.kind == "loop" && source_[at] == "break" && std::next(outer) != around_.rend()) {
        return (**std::next(outer))["id"];
      }
      const bool left = source_[at] == "disable"    ? node.name == source_[at + 1].name()
                        : source_[at] == "continue" ? node.kind == "loop"
                                                    : source_[at] == "return" && routine;
      if (left) return block == nullptr ? "" : (*block)["id"];
    }
    return "";
  }

  const Tokens& source_;
  std::vector<std::string_view> files_;
  std::multimap<std::pair<std::string_view, std::uint32_t>, std::size_t> lines_;
  std::vector<const Node*> around_;
  int blocks_ = 0;
};

bool same_place(const Node& a, const Node& b) {
  return a.at.file == b.at.file && a.at.line == b.at.line && a.at.column == b.at.column;
}

/// Returns whether any variable within `block` has the value that `assign` gives.
bool restore_wire(Node& block, const Node& assign) {
  bool found = false;
  for (std::size_t index = 0; index < block.children.size(); ++index) {
    Node& item = block.children[index];
    if (item.kind == "begin" || item.kind == "genblock")
      found = restore_wire(item, assign) || found;
    if (item.kind != "var" || item.name != assign.children[1].name || item.children.empty() ||
        !same_place(item.children.back(), assign.children[0])) {
      continue;
    }
    found = true;
    if (!item.attributes.emplace("restored", "true").second) continue;
    Node wire{"assignw", "", assign.at, "", {}, {item.children.back(), assign.children[1]}};
    wire.children[1].type = item.type;
    block.children.push_back(std::move(wire));
  }
  return found;
}

/// Verilator turns `assign x = 0` into an `initial` at the end of the module, even from within a
/// generate block, and notes the value on x. That would hide a second driver.
void restore_constant_wires(Node& module) {
  for (std::size_t index = 0; index < module.children.size(); ++index) {
    const Node& initial = module.children[index];
    if (initial.kind != "initial" || initial.children.size() != 1) continue;
    const Node assign = initial.children[0].kind == "assign" ? initial.children[0] : Node{};
    if (assign.children.size() == 2 && same_place(assign, initial) &&
        restore_wire(module, assign)) {
      module.children[index] = {};
    }
  }
}

netlist::Bits bits_of_digits(std::string_view digits, char base) {
  if (base == 'd')
    return netlist::number(std::strtoull(std::string(digits).c_str(), nullptr, 10), 64)->text;
  const int bits_each = base == 'b' ? 1 : base == 'o' ? 3 : 4;
  netlist::Bits bits;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
    if (*digit == '_') continue;
    const std::size_t value = std::string_view("0123456789abcdef").find(*digit);
    for (int bit = 0; bit < bits_each; ++bit) {
      bits +=
          value == std::string_view::npos ? (*digit == 'x' ? 'x' : 'z') : "01"[value >> bit & 1];
    }
  }
  return bits;
}

}  // namespace

const std::string& Node::operator[](const std::string& attribute) const {
  static const std::string none;
  const auto found = attributes.find(attribute);
  return found == attributes.end() ? none : found->second;
}

std::int64_t Type::words() const {
  std::int64_t count = 1;
  for (const Dimension& dimension : dimensions) count *= dimension.size;
  return count;
}

const Type& Tree::type_of(const Node& node) const {
  static const Type none;
  const auto found = types.find(node.type);
  return found == types.end() ? none : found->second;
}

Position read_position(std::string_view text, const std::map<std::string, std::uint32_t>& files) {
  const std::vector<std::string> parts = split(replace_all(text, ":", ","), ',');
  const auto file = parts.size() < 3 ? files.end() : files.find(parts[0]);
  if (file == files.end()) return {};
  return {file->second, static_cast<std::uint32_t>(to_integer(parts[1]).value_or(0)),
          static_cast<std::uint32_t>(to_integer(parts[2]).value_or(0))};
}

std::string plain_name(const std::string& escaped) {
  std::string name = replace_all(replace_all(escaped, "__BRA__", "["), "__KET__", "]");
  name = replace_all(replace_all(name, "__DOT__", "."), "__Viftop", "");
  for (std::size_t at = name.find("__0"); at != name.npos; at = name.find("__0", at + 1)) {
    const std::string code = name.substr(at + 3, 2);
    if (code.size() < 2 || code.find_first_not_of("0123456789abcdefABCDEF") != code.npos) continue;
    name.replace(at, 5, 1, static_cast<char>(std::stoi(code, nullptr, 16)));
  }
  return name;
}

int constant_index(const Node& node) {
  const netlist::Bits bits = bits_of_constant(node.name, {}).substr(0, 32);
  return static_cast<int>(static_cast<std::uint32_t>(netlist::to_number(bits).value_or(0)));
}

void refuse_depth(const Tree& tree, const Node& node) {
  throw Error({node.at.line > 0 ? tree.files.at(node.at.file) : "", node.at.line},
              "this is nested more than " + std::to_string(kDeepestTree) + " deep");
}

void complete_tree(Tree& tree, const Node& type_table, const Tokens& source) {
  SourceReader reader(tree, source);
  for (Node& module : tree.modules) {
    reader.complete(module);
    restore_constant_wires(module);
  }
  TypeReader types(tree);
  types.find_types(type_table);
  for (const Node& module : tree.modules) types.find_types(module);
  types.read_all();
}

netlist::Bits bits_of_constant(const std::string& spelling, const Type& type) {
  netlist::Bits bits;
  if (starts_with(spelling, "\"")) {
    for (auto letter = spelling.rbegin() + 1; letter + 1 < spelling.rend(); ++letter) {
      bits += netlist::number(static_cast<unsigned char>(*letter), 8)->text;
    }
    return bits.empty() ? netlist::Bits(8, '0') : bits;
  }
  const std::size_t tick = starts_with(spelling, "?") ? spelling.find('?', 1) : spelling.find('\'');
  if (tick == std::string::npos && type.kind == Type::Kind::Real) {
    const double real = std::strtod(spelling.c_str(), nullptr);
    std::uint64_t pattern = 0;
    std::memcpy(&pattern, &real, sizeof pattern);
    return netlist::number(pattern, 64)->text;
  }
  const std::size_t base = spelling.find_first_of("bodh", tick);
  if (base == std::string::npos) return bits;
  bits = bits_of_digits(std::string_view(spelling).substr(base + 1), spelling[base]);
  // An unsized constant has its width in question marks.
  const std::int64_t width =
      to_integer(replace_all(spelling.substr(0, tick), "?", "")).value_or(32);
  bits.resize(std::clamp<std::int64_t>(width, 1, kWidest), '0');
  return bits;
}

}  // namespace lcdsim::tree
