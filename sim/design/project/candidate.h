#pragma once
#include "sim/design/project/choice/top_choice.h"
#include "sim/design/project/left_out.h"

namespace lcdsim {

/// A project, or the loose sources of a folder, that may be the design.
class Candidate {
 public:
  /// `listed` says that the files are a project's own, and not just what lies in a folder.
  Candidate(Project project, bool listed, const DesignRequest& request, FileFinder& finder);

  [[nodiscard]] const std::filesystem::path& file() const { return project_.file; }
  /// The surest that any of its tops shows.
  [[nodiscard]] LcdSigns signs();
  /// Whether its sources define the module or entity.
  [[nodiscard]] bool defines(const std::string& name) { return !pool_.best_named(name).empty(); }
  /// Whether the other project's top, from the same file, is a part of this one's.
  [[nodiscard]] bool holds(Candidate& other);
  /// Error if the top is in doubt.
  [[nodiscard]] SourceSet sources();

 private:
  [[nodiscard]] std::vector<ProjectFacts> constraints();
  void take_constraints(const std::vector<ProjectFacts>& all, const DesignUnit& top,
                        ProjectFacts& facts);
  void take_parameters(const DesignUnit& top, ProjectFacts& facts) const;
  void take_blocks(const Reach& reach, SourceSet& sources);
  void take_files(const Reach& reach, SourceSet& sources);

  Project project_;
  bool listed_;
  const DesignRequest& request_;
  FileFinder& finder_;
  SourcePool pool_;
  FileNotes notes_;
};

/// Adds the clocks, locations and voltages of `more`.
void merge_constraints(ProjectFacts& facts, const ProjectFacts& more);

}  // namespace lcdsim
