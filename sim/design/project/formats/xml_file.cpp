#include "sim/design/project/formats/xml_file.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/design/sources/source_set.h"
#include "sim/support/text.h"

namespace lcdsim {

XmlFile::XmlFile(const std::filesystem::path& file, std::string_view root_name,
                 std::string_view what)
    : source_(file) {
  const std::string text = read_source(file);
  for (std::size_t at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 1)) {
    line_starts_.push_back(static_cast<std::ptrdiff_t>(at) + 1);
  }
  const pugi::xml_parse_result result =
      document_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    throw Error(place_at(result.offset),
                "is not well-formed XML: " + to_lower(result.description()));
  }
  if (root().name() != root_name) {
    throw Error(place(root()), fmt::format("is no {}: it begins with {}, not <{}>", what,
                                           quote(root().name()), root_name));
  }
}

std::string XmlFile::required(pugi::xml_node node, const char* attribute) const {
  std::string value = node.attribute(attribute).value();
  if (value.empty())
    throw Error(place(node), fmt::format("<{}> has no {}", node.name(), attribute));
  return value;
}

Place XmlFile::place_at(std::ptrdiff_t offset) const {
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  return {source_, static_cast<std::uint64_t>(next - line_starts_.begin())};
}

}  // namespace lcdsim
