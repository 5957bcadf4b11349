#include <algorithm>

#include "sim/design/project/choice/source_pool.h"
#include "sim/support/text.h"

namespace lcdsim {

class SourcePool::Walk {
 public:
  explicit Walk(SourcePool& pool) : pool_(pool) {}

  Reach from(const DesignUnit& top) {
    visit(top, 0);
    add_shared_files();
    return std::move(reach_);
  }

 private:
  static constexpr int kDeepestDesign = 500;

  void visit(const DesignUnit& unit, int depth) {
    if (!units_.insert(&unit).second) return;
    if (depth > kDeepestDesign) throw Error(unit.place, "modules are nested more than 500 deep");
    reach_.units.push_back(&unit);
    reach_.signs = std::max(reach_.signs, lcd_signs_of(unit));
    const ScannedFile& file = *unit.file;
    const bool first_visit = files_.insert(&file).second;
    if (first_visit) follow_file(file, depth);
    follow_uses(unit.uses, file, depth);
    if (first_visit) reach_.files.push_back(&file);
    if (unit.kind != DesignUnit::Kind::Body)
      follow_kind(unit.name, DesignUnit::Kind::Body, file, depth);
  }

  void follow_uses(const std::set<std::string>& names, const ScannedFile& user, int depth) {
    for (const std::string& name : names) {
      const auto [chosen, is_new] = chosen_.try_emplace(name);
      if (is_new) chosen->second = pool_.best_named(name, &user);
      const std::vector<const DesignUnit*>& units = chosen->second;
      if (units.empty()) reach_.undefined.insert(name);
      for (const DesignUnit* unit : units) {
        // VHDL's libraries, and Verilog's case, keep namesakes apart.
        const bool apart = unit->file->library != units[0]->file->library ||
                           (unit->name != units[0]->name && unit->file->kind == FileKind::Verilog);
        if (unit == units[0] || apart) {
          visit(*unit, depth + 1);
        } else if (is_new) {
          reach_.doubts.emplace_back(units[0], unit);
        }
      }
    }
  }

  void follow_kind(const std::string& name, DesignUnit::Kind kind, const ScannedFile& user,
                   int depth) {
    std::vector<const DesignUnit*> units;
    for (auto [entry, end] = pool_.units_.equal_range(to_lower(name)); entry != end; ++entry) {
      if (entry->second->kind == kind) units.push_back(entry->second);
    }
    const auto is_taken = [&](const DesignUnit* unit) { return units_.count(unit) > 0; };
    if (kind == DesignUnit::Kind::Package && std::any_of(units.begin(), units.end(), is_taken))
      return;
    units = pool_.best_of(units, &user);
    if (units.empty()) return;
    for (const DesignUnit& unit : units[0]->file->units) {
      if (unit.kind == kind && to_lower(unit.name) == to_lower(name)) visit(unit, depth + 1);
    }
  }

  void follow_file(const ScannedFile& file, int depth) {
    if (depth > kDeepestDesign) throw Error({file.path}, "files are nested more than 500 deep");
    defined_.insert(file.macros_defined.begin(), file.macros_defined.end());
    wanted_.insert(file.macros_used.begin(), file.macros_used.end());
    // In a folder, a file that nothing includes is no evidence that its switches are meant.
    if (pool_.listed_) wanted_.insert(file.macros_tested.begin(), file.macros_tested.end());
    for (const std::string& name : file.packages)
      follow_kind(name, DesignUnit::Kind::Package, file, depth);
    for (const std::string& written : file.includes) {
      const ScannedFile* part = pool_.find_include(written, file);
      if (part == nullptr || !reach_.included.insert(part).second) continue;
      std::filesystem::path folder = part->path;
      for (const auto& step : std::filesystem::path(with_slashes(written))) {
        if (step != "." && step != "..") folder = folder.parent_path();
      }
      reach_.include_folders.push_back(folder);
      follow_file(*part, depth + 1);
      follow_uses(part->loose_uses, *part, depth);
    }
  }

  /// Macros and declarations that the tools carry from one file to the next.
  void add_shared_files() {
    std::vector<const ScannedFile*> candidates = pool_.given_;
    std::stable_partition(candidates.begin(), candidates.end(), [&](const ScannedFile* file) {
      return file->units.empty() && !pool_.is_stale(*file);
    });
    std::vector<const ScannedFile*> shared;
    for (std::size_t before = SIZE_MAX; before != shared.size();) {
      before = shared.size();
      for (const ScannedFile* file : candidates) {
        if (files_.count(file) + reach_.included.count(file) > 0 || !is_needed(*file)) continue;
        files_.insert(file);
        follow_file(*file, 0);
        shared.insert(shared.begin(), file);
      }
    }
    reach_.files.insert(reach_.files.begin(), shared.begin(), shared.end());
  }

  [[nodiscard]] bool is_needed(const ScannedFile& file) const {
    if (file.fragment) return false;
    if (file.declares && extension_of(file.path) == ".sv" && !pool_.is_stale(file)) return true;
    return std::any_of(
        file.macros_defined.begin(), file.macros_defined.end(),
        [&](const auto& name) { return wanted_.count(name) > 0 && defined_.count(name) == 0; });
  }

  SourcePool& pool_;
  Reach reach_;
  std::set<const DesignUnit*> units_;
  std::set<const ScannedFile*> files_;
  std::map<std::string, std::vector<const DesignUnit*>> chosen_;
  std::set<std::string> defined_;
  std::set<std::string> wanted_;
};

Reach SourcePool::reach(const DesignUnit& top) {
  return Walk(*this).from(top);
}

}  // namespace lcdsim
