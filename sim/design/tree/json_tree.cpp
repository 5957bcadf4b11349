#include <nlohmann/json.hpp>

#include "sim/design/tree/tree.h"
#include "sim/support/text.h"

namespace lcdsim::tree {

namespace {

using TreeJson = nlohmann::ordered_json;

/// Verilator escapes names once as C does, and then again for JSON.
std::string unescaped(const std::string& text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\\' || at + 1 == text.size()) {
      plain += text[at];
    } else if (std::isdigit(static_cast<unsigned char>(text[++at])) != 0) {
      plain += static_cast<char>(std::strtol(text.substr(at, 3).c_str(), nullptr, 8));
      at += 2;
    } else {
      const std::size_t control = std::string_view("nrt").find(text[at]);
      plain += control == std::string_view::npos ? text[at] : "\n\r\t"[control];
    }
  }
  return plain;
}

class JsonReader {
 public:
  JsonReader(Tree& tree, const TreeJson& meta, const TreeJson& root) : tree_(tree) {
    for (const auto& [id, file] : meta.at("files").items()) {
      files_[id] = static_cast<std::uint32_t>(tree.files.size());
      tree.files.push_back(unescaped(file.at("filename")));
    }
    for (const TreeJson& module : root.at("modulesp")) {
      modules_[module.at("addr")] = unescaped(module.at("name"));
    }
  }

  Node read(const TreeJson& json, int depth) const {
    Node node = read_attributes(json);
    if (depth > kDeepestTree) refuse_depth(tree_, node);
    for (auto member = json.begin(); member != json.end(); ++member) {
      if (member->is_array()) read_children(node, member.key(), *member, depth);
    }
    if (node.kind == "while") node.kind = "loop";
    if (node.kind == "initarray") number_items(node, json.value("initList", ""));
    return node;
  }

 private:
  void read_children(Node& node, const std::string& slot, const TreeJson& array, int depth) const {
    std::vector<Node>* into = &node.children;
    const bool tests = node.kind == "while" && slot == "condp";
    if (tests || node.kind == "caseitem" || (node.kind == "if" && slot != "condp")) {
      // Some releases leave out a list that is empty.
      if (node.kind == "if")
        node.children.resize(slot == "thensp" ? 1 : 2, {"list", "", {}, "", {}, {}});
      if (slot == "stmtsp") node.children.resize(1, {"list", "", {}, "", {}, {}});
      into = &node.children.emplace_back(Node{tests ? "looptest" : "list", "", {}, "", {}, {}})
                  .children;
    }
    if (slot == "childDTypep" || slot == "attrsp" || slot == "timingControlp" || slot == "delayp" ||
        slot == "strengthSpecp" || slot == "notParallelp") {
      return;
    }
    for (const TreeJson& child : array) into->push_back(read(child, depth + 1));
  }

  /// `list` is like " [0]=(KC) [1]=(LC) ...", cut short in a long array. That shows whether the
  /// items run up or down. If they do neither, some are left with no index.
  static void number_items(Node& array, const std::string& list) {
    std::vector<Node*> items;
    for (Node& child : array.children) {
      if (child.kind == "inititem") items.push_back(&child);
    }
    if (!items.empty() && contains(list, "[0]=" + (*items.back())["id"])) {
      std::reverse(items.begin(), items.end());
    }
    bool in_order = true;
    for (std::size_t place = 0; place < items.size(); ++place) {
      const std::size_t end = list.find("]=" + (*items[place])["id"]);
      std::string index = in_order && place > 0 ? std::to_string(place) : "";
      if (end != std::string::npos) {
        const std::size_t start = list.rfind('[', end) + 1;
        index = list.substr(start, end - start);
      }
      in_order = index == std::to_string(place);
      items[place]->attributes["index"] = index;
    }
  }

  [[nodiscard]] Node read_attributes(const TreeJson& json) const {
    const auto text = [&](const char* key) {
      const auto found = json.find(key);
      return found != json.end() && found->is_string() ? found->get<std::string>() : "";
    };
    Node node{to_lower(text("type")),
              unescaped(text("name")),
              read_position(text("loc"), files_),
              text("dtypep"),
              {},
              {}};
    const auto keep = [&](const char* attribute, const std::string& value) {
      if (!value.empty() && value != "UNLINKED" && value != "none")
        node.attributes[attribute] = value;
    };
    const auto module_at = [&](const char* key) {
      const auto found = modules_.find(text(key));
      return found == modules_.end() ? "" : found->second;
    };
    const std::string& kind = node.kind;
    if (ends_with(kind, "dtype") || kind == "inititem") keep("id", text("addr"));
    // Older releases jump to a label at the end of the block.
    if (kind == "jumpblock") keep("id", text(json.contains("labelp") ? "labelp" : "addr"));
    if (kind == "jumpgo") keep("target", text("labelp") + text("blockp"));
    if (kind == "cell") keep("module", module_at("modp"));
    if (kind == "module") keep("original", unescaped(text("origName")));
    if (kind == "pin") keep("port", text("modVarp"));
    if (kind == "var") {
      keep("id", text("addr"));
      keep("direction", to_lower(text("direction")));
      keep("constant", ends_with(text("varType"), "PARAM") ? "true" : "");
      node.attributes["pull"] = text("varType") == "TRI1"   ? "1"
                                : text("varType") == "TRI0" ? "0"
                                                            : "";
    }
    if (kind == "basicdtype" && contains(text("range"), ":")) {
      const std::vector<std::string> ends = split(text("range"), ':');
      keep("left", ends.front());
      keep("right", ends.back());
    }
    keep("sub", text("refDTypep"));
    keep("keyword", text("keyword") + text("kwd") + text("displayType"));
    keep("dotted", text("dotted"));
    keep("edge", text("edgeType"));
    keep("signed", text("formatAttr") == "~" ? "true" : "");
    return node;
  }

  const Tree& tree_;
  std::map<std::string, std::uint32_t> files_;
  std::map<std::string, std::string> modules_;
};

}  // namespace

Tree read_json_tree(const std::string& json, const std::string& meta, const Tokens& source) {
  try {
    const TreeJson root = TreeJson::parse(json);
    Tree tree;
    const JsonReader reader(tree, TreeJson::parse(meta), root);
    for (const TreeJson& module : root.at("modulesp"))
      tree.modules.push_back(reader.read(module, 0));
    Node types;
    for (const TreeJson& table : root.at("miscsp")) types.children.push_back(reader.read(table, 0));
    complete_tree(tree, types, source);
    return tree;
  } catch (const TreeJson::exception& error) {
    throw Error(std::string("cannot read Verilator's JSON: ") + error.what());
  }
}

}  // namespace lcdsim::tree
