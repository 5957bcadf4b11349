#pragma once
#include <set>

#include "sim/cosim/fix/draft.h"
#include "sim/design/written/term.h"

namespace lcdsim::fix {

/// Makes room for numbers that have grown: in declarations, and in the literals that have a size.
class Widths {
 public:
  /// Lets a register, a wire or a constant hold `value`, with bits to spare if that is neater.
  void hold(const written::Declaration& declaration, written::Number value,
            const written::TermReader& reader, written::Changes& changes, bool may_spare = true);
  /// The same for each part of an expression that has a size of its own.
  void fit(const written::Term& term, const written::TermReader& reader, written::Changes& changes);

  /// Spells all of `changes`, at their new sizes.
  [[nodiscard]] std::vector<Edit> edits(const written::Changes& changes);

 private:
  struct Growth {
    const written::Library* library;
    written::Capacity capacity;
  };

  void resize_literals(const written::Declaration& declaration, const written::Library& library,
                       int from, int to);
  [[nodiscard]] std::vector<Edit> set_apart(const written::Declaration& declaration,
                                            written::Changes& changes) const;
  [[nodiscard]] std::string spelt(written::Range words, const written::Changes& changes) const;

  std::map<const written::Declaration*, Growth> holders_;
  std::map<written::Spot, int> sizes_;
};

}  // namespace lcdsim::fix
