#include "sim/cosim/trace/source_finder.h"

#include <algorithm>
#include <cmath>

#include "sim/support/text.h"
#include "sim/support/text_file.h"

namespace lcdsim::trace {
namespace {

using written::Constant;
using written::File;
using written::Range;

bool has_value(const Constant& constant, const Given& given) {
  const std::optional<written::Number> value = constant.term.value();
  if (!value || *value < 0) return false;
  // Verilog cuts a number to its size, and again to that of its target.
  const int size = constant.term.literal ? constant.term.literal->width() : 0;
  const int width = size > 0 ? std::min(size, given.width) : given.width;
  return std::fmod(*value, std::exp2(written::Number(width))) == given.value;
}

bool stands_in_comparison(const Range& words) {
  const File& file = *words.file;
  const auto compares = [&](const written::Word& word) {
    return word.is_any({"==", "!=", "===", "!==", "<", ">", ">=", "/="}) ||
           (file.is_vhdl() && word.is("="));
  };
  const written::Word& before = file[words.begin - 1];
  const written::Word& after = file[words.end];
  if (compares(before) || compares(after) || after.is("<=")) return true;
  if (before.is("<=")) return after.is_any({")", "&&", "||", "?", "then", "and", "or", "else"});
  return !before.is_any({"?", "=", ":="}) && after.is_any({":", "=>"});
}

/// Of several equal constants on one line, those that are compared with the counter by name; or, if
/// `labels`, those that label an arm of a case.
std::vector<Constant> beside_counter(const std::vector<Constant>& found, const Dial& dial,
                                     bool labels) {
  const auto is_carrier = [&](const written::Word& word) {
    return std::any_of(dial.carriers.begin(), dial.carriers.end(),
                       [&](const auto* carrier) { return word.is(carrier->name.word().key); });
  };
  std::vector<Constant> kept;
  for (const Constant& constant : found) {
    const Range& words = constant.words;
    const File& file = *words.file;
    const bool label = file[words.end].is_any({":", "=>"});
    const bool named =
        is_carrier(file[words.begin - 2]) || (!label && is_carrier(file[words.end + 1]));
    if (labels ? label : named) kept.push_back(constant);
  }
  return kept.empty() ? found : kept;
}

std::vector<std::string> instances_around(const Netlist& netlist, NetId net) {
  std::vector<std::string> names;
  for (auto scope = netlist.nets[net].scope; scope != 0; scope = netlist.scopes[scope].parent) {
    const std::string& name = netlist.scopes[scope].name;
    names.push_back(to_lower(name.substr(0, name.find_first_of("$["))));
  }
  return names;
}

/// Where the target that starts at `at` ends, if an assignment follows.
std::optional<std::size_t> end_of_verilog_target(const File& file, std::size_t at) {
  std::size_t end = at + 1;
  while (file[end].is_any({"[", "."})) end = file[end].is(".") ? end + 2 : file.skip(end);
  const std::size_t closer = file.find(end, {";"});
  const bool assigns = file[closer].is("}") ? file[closer + 1].is_any({"=", "<="})
                                            : file[end].is_any({"=", "<="}) && file[closer].is(";");
  return assigns ? std::optional(end) : std::nullopt;
}

}  // namespace

SourceLine source_line(Range words, SourceLine::Role role, std::string what) {
  const File& file = *words.file;
  const std::size_t offset = words.front().offset;
  const std::size_t start = file.line_start(offset);
  const std::size_t end = file.line_end(offset);
  const auto part = [&](std::size_t from, std::size_t to) {
    return name_as_utf8(std::string_view(file.text).substr(from, to - from));
  };
  return {
      file.path, words.front().line, decode_utf8(part(start, offset)).size() + 1, std::move(what),
      role,      part(start, end),   std::min(words.back().end(), end) - offset};
}

SourceFinder::SourceFinder(const Netlist& netlist, const written::Library& library,
                           std::vector<Assignment> parameters)
    : netlist_(netlist), library_(library), parameters_(std::move(parameters)) {
  for (const std::string& name : netlist.files) files_.push_back(library.file(name));
}

Range SourceFinder::line_at(Position position) const {
  const File* const file = position.line == 0 ? nullptr : files_.at(position.file);
  if (file == nullptr) return {};
  return {file, file->first_on(position.line), file->first_on(position.line + 1)};
}

std::vector<written::WrittenAssignment> SourceFinder::vhdl_candidates(const Leg& leg) const {
  constexpr int kMostCopies = 4;
  const Range line = line_at(leg.decisions.empty() ? leg.assigned : leg.decisions.back().at);
  const written::Unit* unit = line.empty() ? nullptr : library_.unit_at({line.file, line.begin});
  if (unit != nullptr && unit->body == 0) unit = library_.body_of(unit->key);
  if (unit == nullptr) return {};
  written::Outcomes outcomes;
  for (const Decision& decision : leg.decisions) {
    const Range choice = line_at(decision.at);
    const auto first = choice.empty() ? nullptr : &(*choice.file)[choice.begin];
    const bool selects = std::any_of(first, first + (choice.end - choice.begin),
                                     [](const written::Word& word) { return word.is("case"); });
    const Position place = selects ? decision.condition : decision.at;
    if (line_at(place).file == unit->whole.file) outcomes[place.line] |= decision.taken;
  }
  auto found =
      written::vhdl_assignments(*unit, {to_lower(given_name(netlist_.nets[leg.net]))}, outcomes);
  // A signal that only feeds a port has lost its own name to the port's.
  for (int copies = 0; copies < kMostCopies && found.size() == 1 && found[0].decided_on == 0;
       ++copies) {
    const Range& value = found[0].value;
    if (value.end != value.begin + 1) break;
    auto behind = written::vhdl_assignments(*unit, {value.front().key}, outcomes);
    if (behind.empty() || leg.decisions.empty()) break;
    found = std::move(behind);
  }
  return found;
}

std::optional<Range> SourceFinder::target_of(const Leg& leg, char level) const {
  const Range line = line_at(leg.assigned);
  if (line.empty()) return std::nullopt;
  const File& file = *line.file;
  std::vector<Range> targets;
  if (file.is_vhdl()) {
    // A choice between levels becomes a plain gate, and then only the level tells them apart.
    for (const auto& assignment : vhdl_candidates(leg)) {
      const std::string value = assignment.value.text();
      if ((value != "'0'" && value != "'1'") || value[1] == level) {
        targets.push_back(assignment.target);
      }
    }
  }
  for (std::size_t at = line.begin; at < line.end && !file.is_vhdl(); ++at) {
    if (!file[at].is(netlist_.nets[leg.net].name)) continue;
    if (const auto end = end_of_verilog_target(file, at)) targets.push_back({&file, at, *end});
  }
  // Of several on the line, the column tells which, unless a macro or a repair has moved it.
  if (targets.size() > 1 && !file.is_vhdl()) {
    for (const Range& target : targets) {
      const std::size_t sign = file[target.end].offset;
      if (sign - file.line_start(sign) + 1 == leg.assigned.column) return target;
    }
  }
  return targets.size() == 1 ? std::optional(targets[0]) : std::nullopt;
}

std::vector<Constant> SourceFinder::constants_of(const Given& given, Dial& dial) const {
  const auto matching = [&](Range words, std::optional<bool> compared) {
    std::vector<Constant> found;
    for (Constant& constant : words.empty() ? found : dial.reader.constants_in(words)) {
      const bool placed = !compared || stands_in_comparison(constant.words) == *compared;
      if (placed && has_value(constant, given)) found.push_back(std::move(constant));
    }
    return found;
  };
  const Range statement = line_at(given.statement);
  const bool vhdl = !statement.empty() && statement.file->is_vhdl();
  std::vector<Constant> found;
  if (vhdl && given.leg) {
    for (const auto& assignment : vhdl_candidates(*given.leg)) {
      for (Constant& one : matching(assignment.value, false)) found.push_back(std::move(one));
    }
  }
  if (found.empty() && (!vhdl || given.compared || !given.leg)) {
    found = beside_counter(matching(statement, given.compared), dial, false);
  }
  if (found.empty() && !vhdl) {
    found = beside_counter(matching(line_at(given.at), given.compared), dial, given.compared);
  }
  if (!found.empty() || statement.empty()) return found;
  // It came by way of a table, a record or a function.
  dial.certain = false;
  const written::Unit* unit = library_.unit_at({statement.file, statement.begin});
  return unit == nullptr ? found : matching(unit->whole, false);
}

std::vector<Setting> SourceFinder::settings_of(const Limit& limit, Dial& dial) const {
  std::vector<Setting> settings;
  for (const Given& given : limit.givens) {
    for (Constant& constant : constants_of(given, dial)) {
      const auto same = [&](const Setting& known) {
        const Range& words = known.constant.words;
        return words.file == constant.words.file && words.begin == constant.words.begin;
      };
      if (std::any_of(settings.begin(), settings.end(), same)) continue;
      settings.push_back({std::move(constant), given.value, given.scale});
    }
  }
  return settings;
}

Dial SourceFinder::dial_of(Timer timer) const {
  Dial dial{timer, {library_, instances_around(netlist_, timer.counter), parameters_}, {}, {}, {},
            true};
  timer.carriers.insert(timer.counter);
  for (const NetId id : timer.carriers) {
    const netlist::Net& net = netlist_.nets[id];
    const Range line = line_at(net.at);
    if (line.empty()) continue;
    const auto declarations =
        library_.declarations(line.file->key_of(given_name(net)), {line.file, line.end + 1});
    dial.carriers.insert(dial.carriers.end(), declarations.begin(), declarations.end());
  }
  dial.settings = settings_of(timer.limit, dial);
  const bool certain = dial.certain;
  for (const Limit& limit : timer.later) {
    dial.certain = true;
    dial.later.push_back(settings_of(limit, dial));
    if (!dial.certain) dial.later.back().clear();
  }
  dial.certain = certain;
  return dial;
}

}  // namespace lcdsim::trace
