#include "sim/cosim/fix/widths.h"

#include <algorithm>

#include "sim/design/written/knobs.h"

namespace lcdsim::fix {
namespace {

using written::Changes;
using written::Declaration;
using written::File;
using written::Literal;
using written::Number;
using written::raise_to;
using written::Range;
using written::Term;

int width_of(const written::Capacity& capacity, const Changes& changes) {
  return static_cast<int>(capacity.top.value(changes).value_or(0) - capacity.lowest) + 1;
}

bool ends_expression(const written::Word& word) {
  return word.text.empty() ||
         word.is_any({";",  ",",    "(",    ")",     "&&",  "||", "{",    "}",     "[",   "]",
                      "if", "then", "else", "elsif", "and", "or", "when", "begin", "end", "=>"});
}

/// The words that are compared with the name at `at`, added to it, or assigned to it.
Range expression_around(const File& file, std::size_t at) {
  Range words{&file, at, at};
  while (!ends_expression(file[words.begin - 1]) && !file[words.begin - 1].is(":")) --words.begin;
  while (!ends_expression(file[words.end])) ++words.end;
  return words;
}

/// The labels of `case (name)`, or nothing if the name at `at` selects no case.
std::vector<std::size_t> labels_after(const File& file, std::size_t at) {
  std::vector<std::size_t> labels;
  if (!file[at - (file[at - 1].is("(") ? 2 : 1)].is("case")) return labels;
  for (int depth = 1; depth > 0 && at < file.code_size; ++at) {
    if (file[at].is("case") && !file[at - 1].is("end")) ++depth;
    if (file[at].is("endcase") || (file[at].is("end") && file[at + 1].is("case") && file.is_vhdl()))
      --depth;
    if (depth == 1 && file[at + 1].is_any({":", "=>"}) && !file[at - 1].is("?"))
      labels.push_back(at);
  }
  return labels;
}

}  // namespace

void Widths::hold(const Declaration& declaration, Number value, const written::TermReader& reader,
                  Changes& changes, bool may_spare) {
  const std::optional<written::Capacity> capacity = reader.capacity_of(declaration);
  if (!capacity) return;
  if (!capacity->counts_bits) return raise_to(capacity->top, value, changes);
  const Range& type = declaration.type;
  int bits =
      written::bits_for(value) + (type.file->find(type.begin, {"signed"}) < type.end ? 1 : 0);
  const int width = width_of(*capacity, {});
  // VHDL's X"..." has four bits to a digit, and must match its vector.
  if (may_spare && type.file->is_vhdl() && width % 4 == 0) bits = (bits + 3) / 4 * 4;
  raise_to(capacity->top, capacity->lowest + bits - 1, changes);
  holders_.insert({&declaration, {&reader.library(), *capacity}});
}

void Widths::fit(const Term& term, const written::TermReader& reader, Changes& changes) {
  for (const Term& operand : term.operands) fit(operand, reader, changes);
  const Number value = term.value(changes).value_or(0);
  if (term.declaration != nullptr) hold(*term.declaration, value, reader, changes);
  if (term.kind == Term::Kind::Operation && term.name == "sized") {
    raise_to(term.operands[1], written::bits_for(value), changes);
  }
  if (term.literal && term.literal->width() > 0 &&
      term.literal->width() < written::bits_for(value)) {
    sizes_.emplace(term.spot, 0);
  }
}

void Widths::resize_literals(const Declaration& declaration, const written::Library& library,
                             int from, int to) {
  const auto resize = [&](const File& file, std::size_t at) {
    const std::optional<Literal> literal = Literal::read(file[at].text, file.language);
    if (literal && literal->width() == from) sizes_[{&file, at}] = to;
  };
  const File& file = *declaration.name.file;
  for (std::size_t at = declaration.value.begin; at < declaration.value.end; ++at) resize(file, at);
  const written::Unit* const unit = library.unit_at(declaration.name);
  if (unit == nullptr || declaration.kind == Declaration::Kind::Constant) return;
  for (std::size_t at = unit->whole.begin; at < unit->whole.end; ++at) {
    if (!file[at].is(declaration.name.word().key) || file[at + 1].is_any({"[", "("})) continue;
    const Range words = expression_around(file, at);
    for (std::size_t index = words.begin; index < words.end; ++index) resize(file, index);
    for (const std::size_t label : labels_after(file, at)) resize(file, label);
  }
}

std::string Widths::spelt(Range words, const Changes& changes) const {
  const File& file = *words.file;
  std::string text;
  for (std::size_t at = words.begin; at < words.end; ++at) {
    if (at > words.begin)
      text += file.text.substr(file[at - 1].end(), file[at].offset - file[at - 1].end());
    const auto count = changes.find({&file, at});
    const auto size = sizes_.find({&file, at});
    if (count == changes.end() && size == sizes_.end()) {
      text += file[at].text;
      continue;
    }
    const Literal literal = Literal::read(file[at].text, file.language).value();
    text += literal.spell(count == changes.end() ? literal.count() : count->second,
                          size == sizes_.end() ? 0 : size->second);
  }
  return text;
}

/// In `reg [4:0] count, address;` only the counter may grow, so it gets a line of its own.
std::vector<Edit> Widths::set_apart(const Declaration& declaration, Changes& changes) const {
  const File& file = *declaration.name.file;
  const std::size_t name = declaration.name.index;
  const std::size_t end = file.is_vhdl() ? name + 1 : declaration.value.end;
  const std::size_t last = file.find(name, {";"});
  std::size_t keyword = name;
  while (file.is_vhdl() && file[keyword - 1].is(",")) keyword -= 2;
  const std::string line =
      file.is_vhdl()
          ? std::string(file[keyword - 1].text) + " " + std::string(file[name].text) + " : " +
                spelt({&file, declaration.type.begin, last + 1}, changes)
          : spelt(declaration.type, changes) + " " + spelt({&file, name, end}, changes) + ";";
  const std::size_t from = file[end].is(",") ? file[name].offset : file[name - 1].offset;
  const std::size_t to = file[end].is(",") ? file[end + 1].offset : file[end - 1].end();
  return {{&file, from, to - from, ""},
          lines_after({&file, last}, indent_at({&file, declaration.type.begin}), {line})};
}

std::vector<Edit> Widths::edits(const Changes& wanted) {
  Changes changes = wanted;
  std::map<written::Spot, std::vector<const Declaration*>> grown;  // By where their type begins.
  for (const auto& [declaration, growth] : holders_) {
    const int from = width_of(growth.capacity, {});
    const int to = width_of(growth.capacity, changes);
    if (to <= from) continue;
    resize_literals(*declaration, *growth.library, from, to);
    grown[{declaration->type.file, declaration->type.begin}].push_back(declaration);
  }
  std::vector<Edit> edits;
  for (const auto& [start, declarations] : grown) {
    const Declaration& only = *declarations[0];
    const File& file = *start.file;
    const bool shares = file[only.name.index - 1].is(",") ||
                        file[file.is_vhdl() ? only.name.index + 1 : only.value.end].is(",");
    const auto own = changes.lower_bound(start);
    if (declarations.size() > 1 || only.kind != Declaration::Kind::Net || !shares ||
        own == changes.end() || own->first.file != &file || own->first.index >= only.type.end) {
      continue;
    }
    for (Edit& edit : set_apart(only, changes)) edits.push_back(std::move(edit));
    changes.erase(own);
    for (std::size_t at = only.value.begin; at < only.value.end && file.is_vhdl(); ++at)
      sizes_.erase({&file, at});
  }
  std::set<written::Spot> literals;
  for (const auto& [spot, count] : changes) literals.insert(spot);
  for (const auto& [spot, size] : sizes_) literals.insert(spot);
  for (const written::Spot& spot : literals) {
    edits.push_back(replacement(spot.range(), spelt(spot.range(), changes)));
  }
  return edits;
}

}  // namespace lcdsim::fix
