#pragma once
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/design/project/formats/file_finder.h"
#include "sim/design/sources/project_facts.h"

namespace lcdsim {

/// The settings of a block that Xilinx's tools generate: a .xci file, in XML or JSON, or a .xco.
class BlockSettings {
 public:
  explicit BlockSettings(const std::filesystem::path& file);

  [[nodiscard]] const std::filesystem::path& file() const { return file_; }
  [[nodiscard]] std::string module() const;
  /// `key` is in lower case. Null if there is no such setting.
  [[nodiscard]] const Assignment* find(const std::string& key) const;
  /// In lower case; empty if there is no such setting.
  [[nodiscard]] std::string word(const std::string& key) const;
  /// The outputs, if it is a clocking wizard.
  [[nodiscard]] std::vector<BlockClock> clocks() const;

 private:
  void read_xml();
  void read_json(const std::string& text);
  void add(const std::string& key, const std::string& value, const Place& place);

  std::filesystem::path file_;
  std::map<std::string, Assignment> settings_;
};

/// Verilog that behaves as a block or distributed memory with these settings, with its .coe image.
/// Unset for any other block, and for a memory with options that the model lacks.
[[nodiscard]] std::optional<std::string> model_of_memory(const BlockSettings& block,
                                                         FileFinder& finder);

}  // namespace lcdsim
