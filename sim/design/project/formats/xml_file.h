#pragma once
#include <filesystem>
#include <pugixml.hpp>
#include <string>
#include <vector>

#include "sim/support/error.h"

namespace lcdsim {

/// A parsed XML file that can tell the line of each element.
class XmlFile {
 public:
  /// Error if it is not well formed, or if its root is not `root`. `what` names the format.
  XmlFile(const std::filesystem::path& file, std::string_view root, std::string_view what);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] Place place(pugi::xml_node node) const { return place_at(node.offset_debug()); }
  /// Error if the element lacks the attribute.
  [[nodiscard]] std::string required(pugi::xml_node node, const char* attribute) const;

 private:
  [[nodiscard]] Place place_at(std::ptrdiff_t offset) const;

  std::string source_;
  std::vector<std::ptrdiff_t> line_starts_{0};
  pugi::xml_document document_;
};

}  // namespace lcdsim
