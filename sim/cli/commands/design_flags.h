#pragma once
#include "sim/cli/commands/command.h"
#include "sim/design/sources/design_request.h"

namespace lcdsim {

/// The flags that say what a design is made of and how it is wired.
class DesignFlags {
 public:
  [[nodiscard]] Flags flags();

  /// Adds what was given. It overrides what `request` says of the same port, pin or parameter.
  void apply(DesignRequest& request) const;
  /// For those files, with nothing else said.
  [[nodiscard]] DesignRequest request(const std::vector<std::string>& files) const;

 private:
  std::optional<std::string> top_;
  std::vector<std::string> clocks_;
  std::vector<std::string> resets_;
  std::vector<std::string> pins_;
  std::vector<std::string> ties_;
  std::vector<std::string> parameters_;
  std::vector<std::string> include_folders_;
  std::vector<std::string> defines_;
  std::vector<std::string> file_lists_;
  std::optional<std::string> kernel_;
  std::optional<std::string> adapter_;
};

}  // namespace lcdsim
