#include <algorithm>
#include <cctype>
#include <map>

#include "sim/design/project/formats/constraint_values.h"
#include "sim/design/project/formats/constraints.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// The words of one statement, without its quotes and signs.
struct Statement {
  std::vector<std::string> words;
  Place place;

  [[nodiscard]] std::string word(std::size_t index) const {
    return index < words.size() ? words[index] : "";
  }
  [[nodiscard]] bool is(std::size_t index, std::string_view keyword) const {
    return to_lower(word(index)) == keyword;
  }
  /// The index after `keyword`, or one past all words.
  [[nodiscard]] std::size_t after(std::string_view keyword, std::size_t from = 2) const {
    while (from < words.size() && !is(from, keyword)) ++from;
    return from + 1;
  }
  /// A number with the unit that follows it. Empty if it is relative to another constraint.
  [[nodiscard]] std::string quantity(std::size_t index) const {
    const std::string number = word(index);
    if (number.empty() || std::isalpha(static_cast<unsigned char>(number[0])) != 0) return "";
    const bool unit =
        contains(" ps ns us ms hz khz mhz ghz ", " " + to_lower(word(index + 1)) + " ");
    return unit ? number + " " + word(index + 1) : number;
  }
};

std::vector<Statement> read_statements(std::string_view text, const std::string& source) {
  std::vector<Statement> statements(1);
  Place place{source, 1};
  while (!text.empty()) {
    std::size_t end = 1;
    std::optional<std::string_view> word;
    if (text[0] == '#' || starts_with(text, "//")) {
      end = text.find('\n');
    } else if (starts_with(text, "/*")) {
      end = std::min(text.find("*/"), text.size()) + 2;
    } else if (text[0] == '"') {
      end = text.find_first_of("\"\n", 1);
      if (end == text.npos || text[end] != '"') throw Error(place, "this quote is never closed");
      word = trim(text.substr(1, end++ - 1));
    } else if (text[0] == ';') {
      if (!statements.back().words.empty()) statements.emplace_back();
    } else if (!contains(" \t\r\n=|,", text.substr(0, 1))) {
      end = text.find_first_of(" \t\r\n=|,;\"#");
      word = text.substr(0, end);
    }
    if (word && statements.back().words.empty()) statements.back().place = place;
    if (word) statements.back().words.emplace_back(*word);
    const std::string_view taken = text.substr(0, end);
    place.line += std::count(taken.begin(), taken.end(), '\n');
    text.remove_prefix(taken.size());
  }
  return statements;
}

class StatementTaker {
 public:
  explicit StatementTaker(ProjectFacts& facts) : facts_(facts) {}

  void take(const Statement& line) {
    const std::string& port = line.word(1);
    if (line.is(0, "net")) {  // ISE
      location(port, line, line.after("loc"));
      standard(port, line, line.after("iostandard"));
      clock(port, line, line.after("period"), "ns");
      for (const char* key : {"tnm_net", "tnm"}) {
        if (line.after(key) < line.words.size()) groups_.emplace(line.word(line.after(key)), port);
      }
    } else if (line.is(0, "inst")) {
      for (std::size_t index = 2; index + 1 < line.words.size(); index += 2) {
        const Assignment setting{line.word(index), line.word(index + 1), line.place};
        facts_.attributes.push_back({port.substr(port.rfind('/') + 1), setting, line.place});
      }
    } else if (line.is(0, "timespec")) {
      timespecs_.push_back(&line);
    } else if (line.is(0, "io_loc")) {  // Gowin
      location(port, line, 2);
    } else if (line.is(0, "io_port")) {
      standard(port, line, line.after("io_type"));
    } else if (line.is(0, "locate")) {  // Diamond
      location(line.word(2), line, line.after("site", 3));
    } else if (line.is(0, "iobuf") && !line.is(1, "group")) {
      standard(line.is(1, "allports") ? "*" : line.word(2), line, line.after("io_type"));
    } else if (line.is(1, "port") || line.is(1, "net")) {
      // Synthesis names the net behind a port's buffer PORT_c.
      std::string name = line.word(2);
      if (line.is(1, "net") && ends_with(name, "_c")) name.resize(name.size() - 2);
      if (line.is(0, "frequency")) clock(name, line, 3, "MHz");
      if (line.is(0, "period")) clock(name, line, 3, "ns");
    }
  }

  /// A TIMESPEC may come before the statement that makes its group.
  void finish() {
    for (const Statement* line : timespecs_) {
      const std::size_t group = line->after("period");
      const auto found = groups_.find(line->word(group));
      if (found != groups_.end()) clock(found->second, *line, group + 1, "ns");
    }
  }

 private:
  void location(const std::string& port, const Statement& line, std::size_t index) {
    if (index < line.words.size()) facts_.locations.push_back({port, line.word(index), line.place});
  }
  void standard(const std::string& port, const Statement& line, std::size_t index) {
    add_io_standard(facts_, port, line.word(index), line.place);
  }
  void clock(const std::string& port, const Statement& line, std::size_t index, const char* unit) {
    const std::string value = line.quantity(index);
    if (!value.empty()) add_clock_constraint(facts_, port, value, unit, line.place);
  }

  ProjectFacts& facts_;
  std::map<std::string, std::string> groups_;
  std::vector<const Statement*> timespecs_;
};

}  // namespace

void take_constraint_statements(std::string_view text, const std::string& source,
                                ProjectFacts& facts) {
  const std::vector<Statement> statements = read_statements(text, source);
  StatementTaker taker(facts);
  for (const Statement& statement : statements) taker.take(statement);
  taker.finish();
}

}  // namespace lcdsim
