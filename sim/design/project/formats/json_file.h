#pragma once
#include <algorithm>
#include <nlohmann/json.hpp>
#include <string>

#include "sim/support/error.h"

namespace lcdsim {

/// A parsed JSON text that can tell the line of a key.
struct JsonFile {
  std::string text;
  std::string source;
  nlohmann::json root;

  JsonFile(std::string text_, std::string source_)
      : text(std::move(text_)), source(std::move(source_)) {
    try {
      root = nlohmann::json::parse(text);
    } catch (const nlohmann::json::parse_error& error) {
      throw Error(place_at(error.byte), "is not well-formed JSON");
    } catch (const nlohmann::json::out_of_range&) {
      throw Error({source}, "holds a number that is out of range");
    }
  }

  [[nodiscard]] Place place_at(std::size_t offset) const {
    const std::string_view before = std::string_view(text).substr(0, offset);
    return {source, static_cast<std::uint64_t>(std::count(before.begin(), before.end(), '\n')) + 1};
  }
  [[nodiscard]] Place place_of(const std::string& key) const {
    return place_at(text.find('"' + key + '"'));
  }
};

}  // namespace lcdsim
