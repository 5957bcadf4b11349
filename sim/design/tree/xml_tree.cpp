#include <pugixml.hpp>
#include <utility>

#include "sim/design/tree/tree.h"
#include "sim/support/text.h"

namespace lcdsim::tree {

namespace {

Node list_of(std::vector<Node> nodes) {
  Node list;
  list.kind = "list";
  list.children = std::move(nodes);
  return list;
}

bool is_case_label(const Node& node) {
  return !node.type.empty() && !starts_with(node.kind, "assign") && node.kind != "taskref";
}

/// Its parts are what comes before the test, the test, the body and the step.
void make_loop(Node& node) {
  std::vector<Node> parts = std::exchange(node.children, {});
  node.kind = "loop";
  // Later releases have nothing before the test.
  const bool first_is_test = !parts[0].children.empty() && is_case_label(parts[0].children[0]);
  parts.at(first_is_test ? 0 : 1).kind = "looptest";
  for (Node& part : parts) {
    if (part.kind == "begin") part.kind = "list";
    node.children.push_back(std::move(part));
  }
}

void make_uniform(Node& node) {
  std::vector<Node>& children = node.children;
  // A list of an array's values comes with neither a type nor a place.
  for (Node& child : children) {
    if (child.kind != "initarray" || !child.type.empty()) continue;
    child.at = node.at;
    if (node.kind == "var") child.type = node.type;
    if (contains(node.kind, "assign")) child.type = children.back().type;
  }
  if (node.kind == "while") {
    make_loop(node);
  } else if (node.kind == "if") {
    children.resize(3, list_of({}));
  } else if (node.kind == "caseitem") {
    std::vector<Node> labels;
    std::vector<Node> body;
    for (Node& child : children) {
      (body.empty() && is_case_label(child) ? labels : body).push_back(std::move(child));
    }
    children.clear();
    children.push_back(list_of(std::move(labels)));
    children.push_back(list_of(std::move(body)));
  } else if (node.kind == "contassign") {
    node.kind = "assignw";
  } else if (node.kind == "instance") {
    node.kind = "cell";
  } else if (node.kind == "port") {
    node.kind = "pin";
  }
}

class XmlReader {
 public:
  XmlReader(Tree& tree, const pugi::xml_node& files) : tree_(tree) {
    for (const pugi::xml_node& file : files.children()) {
      files_[file.attribute("id").value()] = static_cast<std::uint32_t>(tree.files.size());
      tree.files.emplace_back(file.attribute("filename").value());
    }
  }

  Node read(const pugi::xml_node& element, int depth) const {
    Node node = read_attributes(element);
    if (depth > kDeepestTree) refuse_depth(tree_, node);
    for (const pugi::xml_node& child : element.children()) {
      node.children.push_back(read(child, depth + 1));
    }
    make_uniform(node);
    return node;
  }

 private:
  [[nodiscard]] Node read_attributes(const pugi::xml_node& element) const {
    static const std::map<std::string_view, const char*> kept{
        {"id", "id"},           {"sub_dtype_id", "sub"},    {"left", "left"},
        {"right", "right"},     {"dotted", "dotted"},       {"dir", "direction"},
        {"edgeType", "edge"},   {"index", "index"},         {"param", "constant"},
        {"defName", "module"},  {"localparam", "constant"}, {"displaytype", "keyword"},
        {"portIndex", "index"}, {"pinIndex", "index"},      {"origName", "original"}};
    Node node;
    node.kind = element.name();
    for (const pugi::xml_attribute& attribute : element.attributes()) {
      const std::string_view key = attribute.name();
      if (key == "name") node.name = attribute.value();
      if (key == "dtype_id") node.type = attribute.value();
      if (key == "loc") node.at = read_position(attribute.value(), files_);
      if (const auto found = kept.find(key); found != kept.end()) {
        const bool escaped = key == "defName" || key == "origName";
        node.attributes[found->second] =
            escaped ? plain_name(attribute.value()) : attribute.value();
      }
    }
    return node;
  }

  const Tree& tree_;
  std::map<std::string, std::uint32_t> files_;
};

}  // namespace

Tree read_xml_tree(const std::string& xml, const Tokens& source) {
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer(xml.data(), xml.size(), pugi::parse_escapes, pugi::encoding_utf8);
  if (!parsed) throw Error(std::string("cannot read Verilator's XML: ") + parsed.description());
  const pugi::xml_node root = document.child("verilator_xml");
  Tree tree;
  const XmlReader reader(tree, root.child("files"));
  Node types;
  for (const pugi::xml_node& element : root.child("netlist").children()) {
    Node node = reader.read(element, 0);
    (node.kind == "typetable" ? types.children : tree.modules).push_back(std::move(node));
  }
  complete_tree(tree, types, source);
  return tree;
}

}  // namespace lcdsim::tree
