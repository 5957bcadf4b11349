#pragma once
#include <deque>
#include <map>

#include "sim/design/sources/source_set.h"
#include "sim/design/written/file.h"

namespace lcdsim::written {

/// A module, an entity or an architecture.
struct Unit {
  std::string key;  ///< An architecture has that of its entity.
  Range whole;      ///< Up to its `endmodule` or its last `end`.
  /// After a module's header, or at an architecture's `begin`. Zero for an entity.
  std::size_t body = 0;
};

struct Declaration {
  enum class Kind : std::uint8_t { Constant, Parameter, Port, Net, Type };
  Kind kind = Kind::Net;
  Spot name;
  Range type;   ///< All that says how wide it is: `output reg [4:0]`, `integer range 0 to 9`.
  Range value;  ///< Empty if it has none.
};

/// The value that an instance gives a parameter or generic.
struct Override {
  std::string unit;       ///< Empty for a `defparam`.
  std::string instance;   ///< Empty for a component's default.
  std::string parameter;  ///< Empty if by position.
  std::size_t position = 0;
  Range value;
};

struct Macro {
  std::vector<std::string> arguments;
  Range body;
};

/// What files declare, in the order of the text.
struct Contents {
  std::vector<Unit> units;
  std::vector<Declaration> declarations;
  std::vector<Override> overrides;
};

void scan_verilog(const File& file, Contents& contents);
void scan_vhdl(const File& file, Contents& contents);

/// All of a design's files, with those that they include.
class Library {
 public:
  explicit Library(const SourceSet& sources);

  [[nodiscard]] const std::deque<File>& files() const { return files_; }
  /// By any path to it. These three give null where there is none.
  [[nodiscard]] const File* file(const std::filesystem::path& path) const;
  [[nodiscard]] const Unit* unit_at(Spot spot) const;
  [[nodiscard]] const Macro* macro(const std::string& name) const;
  /// The module of that name, or the entity's last architecture.
  [[nodiscard]] const Unit* body_of(const std::string& name) const;

  /// What a name means at `use`, nearest last. A port may be declared twice.
  [[nodiscard]] std::vector<const Declaration*> declarations(const std::string& key,
                                                             Spot use) const;
  /// The value of a constant within those instances, whose names are in lower case.
  [[nodiscard]] Range value_of(const Declaration& constant,
                               const std::vector<std::string>& instances) const;

 private:
  void add_file(const std::filesystem::path& path, int depth);
  void preprocess(File& file, int depth);
  void include(const File& from, std::string_view quoted, int depth);
  [[nodiscard]] std::string_view unit_key(Spot spot) const;
  [[nodiscard]] std::size_t position_of(const Declaration& parameter) const;

  std::vector<std::filesystem::path> folders_;
  std::deque<File> files_;
  std::map<std::filesystem::path, const File*> by_path_;
  std::map<std::string, Macro> macros_;
  Contents contents_;
  std::multimap<std::string, const Declaration*> by_name_;
};

}  // namespace lcdsim::written
