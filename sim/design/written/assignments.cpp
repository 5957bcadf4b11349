#include "sim/design/written/assignments.h"

#include <algorithm>

#include "sim/support/text.h"

namespace lcdsim::written {
namespace {

/// An `if` or `case` statement, by the lines of its conditions.
struct Choice {
  bool is_case = false;
  std::vector<std::uint32_t> lines;  ///< Zero for `else` and `others`.
};

/// One of its branches.
struct Branch {
  std::size_t choice;
  std::size_t index;
};

class StatementWalk {
 public:
  explicit StatementWalk(const Unit& unit) : file_(*unit.whole.file) {
    for (std::size_t at = unit.whole.begin; at < unit.whole.end;) at = std::max(step(at), at + 1);
    for (std::size_t index = 0; index < found.size(); ++index) {
      for (const Branch& branch : branches_[index]) add_needs(branch, found[index]);
    }
  }

  std::vector<WrittenAssignment> found;

 private:
  /// Takes the statement, or the head of one, that starts at `at`.
  std::size_t step(std::size_t at) {
    const Word& word = file_[at];
    if (word.is_name() && file_[at + 1].is(":")) return at + 2;
    if (word.is("end")) {
      if (file_[at + 1].is_any({"if", "case"}) && !open_.empty()) open_.pop_back();
      return file_.find(at, {";"}) + 1;
    }
    if (word.is("else")) return enter(0, at + 1);
    if (word.is_any({"if", "elsif", "case"})) {
      const std::size_t end = file_.find(at, {"then", "is", "generate"});
      if (file_[end].is("generate")) return end + 1;
      if (!word.is("elsif")) {
        open_.push_back(choices_.size());
        choices_.push_back({word.is("case"), {}});
      }
      return word.is("case") ? end + 1 : enter(word.line, end + 1);
    }
    if (word.is("when")) {
      return enter(file_[at + 1].is("others") ? 0 : word.line, file_.find(at, {"=>"}) + 1);
    }
    if (word.is("process")) return file_[at + 1].is("(") ? file_.skip(at + 1) : at + 1;
    const std::size_t stop =
        file_.find(at, {";", "<=", ":=", ":", "is", "begin", "loop", "generate", "select"});
    if (!file_[stop].is_any({"<=", ":=", ":"})) return stop + 1;
    const std::size_t end = file_.find(stop, {";", "loop"});
    if (!file_[stop].is(":")) add({&file_, at, stop}, {&file_, stop + 1, end});
    return end + 1;
  }

  std::size_t enter(std::uint32_t line, std::size_t next) {
    if (!open_.empty()) choices_[open_.back()].lines.push_back(line);
    return next;
  }

  void add(Range target, Range value) {
    found.push_back({target, value, {}, 0});
    branches_.emplace_back();
    for (const std::size_t choice : open_) {
      branches_.back().push_back({choice, choices_[choice].lines.size() - 1});
    }
  }

  void add_needs(const Branch& branch, WrittenAssignment& assignment) const {
    const Choice& choice = choices_[branch.choice];
    const std::vector<std::uint32_t>& lines = choice.lines;
    for (std::size_t index = 0; index < lines.size(); ++index) {
      // A line with two conditions cannot say which of them was true.
      if (lines[index] == 0 || conditions_on(lines[index]) > 1) continue;
      if (index <= branch.index) assignment.decided_on = lines[index];
      if (index <= branch.index || choice.is_case) {
        assignment.needs[lines[index]] = index == branch.index;
      }
    }
  }

  [[nodiscard]] int conditions_on(std::uint32_t line) const {
    int count = 0;
    for (std::size_t at = file_.first_on(line); file_[at].line == line; ++at) {
      if (file_[at].is_any({"if", "elsif", "when"}) && !file_[at - 1].is("end")) ++count;
    }
    return count;
  }

  const File& file_;
  std::vector<Choice> choices_;
  std::vector<std::size_t> open_;
  std::vector<std::vector<Branch>> branches_;  ///< Around each of `found`, outermost first.
};

}  // namespace

std::vector<WrittenAssignment> vhdl_assignments(const Unit& architecture,
                                                const std::vector<std::string>& names,
                                                const Outcomes& known) {
  std::vector<WrittenAssignment> possible;
  const StatementWalk walk(architecture);
  for (const WrittenAssignment& assignment : walk.found) {
    if (std::count(names.begin(), names.end(), assignment.target.front().key) == 0) continue;
    const auto ruled_out = [&](const Outcomes::value_type& need) {
      const auto outcome = known.find(need.first);
      return outcome != known.end() && outcome->second != need.second;
    };
    if (std::any_of(assignment.needs.begin(), assignment.needs.end(), ruled_out)) continue;
    // One that is known to have run overrides those before it.
    if (known.count(assignment.decided_on) > 0) {
      const auto overridden = [&](const WrittenAssignment& earlier) {
        return to_lower(earlier.target.text()) == to_lower(assignment.target.text());
      };
      possible.erase(std::remove_if(possible.begin(), possible.end(), overridden), possible.end());
    }
    possible.push_back(assignment);
  }
  return possible;
}

}  // namespace lcdsim::written
