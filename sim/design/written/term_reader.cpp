#include <algorithm>
#include <array>
#include <cmath>

#include "sim/design/written/term.h"
#include "sim/support/text.h"

namespace lcdsim::written {
namespace {

constexpr int kDeepestTerm = 200;
constexpr std::size_t kLargestTerm = 20'000;

/// Zero unless it is an operator of arithmetic.
int precedence_of(const Word& word) {
  if (word.is_any({"<<", ">>"})) return 1;
  if (word.is_any({"+", "-"})) return 2;
  if (word.is_any({"*", "/", "%", "mod", "rem"})) return 3;
  return word.is("**") ? 4 : 0;
}

/// In femtoseconds; zero unless it is a unit of time.
Number length_of_unit(const Word& word) {
  constexpr std::array<std::string_view, 6> kUnits{"fs", "ps", "ns", "us", "ms", "sec"};
  const auto* const found = std::find(kUnits.begin(), kUnits.end(), word.key);
  return found == kUnits.end() ? 0 : std::pow(Number{1000}, found - kUnits.begin());
}

bool takes_size(const Word& word) {
  return word.is_any({"to_unsigned", "to_signed", "conv_unsigned", "conv_std_logic_vector"});
}

bool is_known_function(const Word& word) {
  return word.is_any({"$clog2", "$rtoi", "$itor", "$ceil", "$floor", "$unsigned", "ceil", "floor",
                      "round", "log2", "real", "int", "integer", "natural", "positive", "unsigned",
                      "std_logic_vector", "to_integer", "conv_integer"});
}

Term operation(std::string name, std::vector<Term> operands) {
  return {Term::Kind::Operation, std::move(name), std::move(operands)};
}

Term fixed_term(Number value) {
  Term term{Term::Kind::Fixed};
  term.fixed = value;
  return term;
}

}  // namespace

/// Reads one expression. It throws NotConstant at the first thing that it cannot work out.
class TermParser {
 public:
  struct NotConstant {};

  TermParser(const TermReader& reader, Range words, const std::string& names, int depth,
             std::size_t& budget)
      : reader_(reader), home_{words.file, words.begin}, depth_(depth), budget_(budget) {
    expand(pieces_of(words, names), 0);
  }

  Term whole() {
    Term term = expression(1);
    if (at_ < pieces_.size()) throw NotConstant{};
    return term;
  }

 private:
  struct Piece {
    Spot spot;
    std::string names;
  };
  using Pieces = std::vector<Piece>;

  static Pieces pieces_of(Range words, const std::string& names) {
    Pieces pieces;
    for (std::size_t at = words.begin; at < words.end; ++at) {
      if (!(*words.file)[at].is("\\")) pieces.push_back({{words.file, at}, names});
    }
    return pieces;
  }

  /// Moves `at` from a macro's name to the bracket that closes its arguments.
  static std::vector<Pieces> take_arguments(const Pieces& pieces, std::size_t& at) {
    std::vector<Pieces> arguments(1);
    ++at;
    for (int depth = 0; ++at < pieces.size();) {
      const Word& word = pieces[at].spot.word();
      if (word.is("(")) ++depth;
      if (word.is(")") && depth-- == 0) break;
      if (word.is(",") && depth == 0) {
        arguments.emplace_back();
      } else {
        arguments.back().push_back(pieces[at]);
      }
    }
    return arguments;
  }

  void expand(const Pieces& pieces, int depth) {
    for (std::size_t at = 0; at < pieces.size(); ++at) {
      if (depth > kDeepestTerm || ++budget_ > kLargestTerm) throw NotConstant{};
      const std::string& key = pieces[at].spot.word().key;
      if (!starts_with(key, "`")) {
        pieces_.push_back(pieces[at]);
        continue;
      }
      const Macro* macro = reader_.library_.macro(key.substr(1));
      if (macro == nullptr || macro->body.empty()) throw NotConstant{};
      const Pieces body = pieces_of(macro->body, pieces[at].names + " " + key.substr(1));
      const std::vector<std::string>& formals = macro->arguments;
      const auto actuals = formals.empty() ? std::vector<Pieces>() : take_arguments(pieces, at);
      Pieces filled;
      for (const Piece& piece : body) {
        const std::size_t index =
            std::find(formals.begin(), formals.end(), piece.spot.word().key) - formals.begin();
        const bool formal = index < std::min(formals.size(), actuals.size());
        const Pieces put = formal ? actuals[index] : Pieces{piece};
        filled.insert(filled.end(), put.begin(), put.end());
      }
      expand(filled, depth + 1);
    }
  }

  [[nodiscard]] const Word& ahead(std::size_t by = 0) const {
    static const Word nothing;
    return at_ + by < pieces_.size() ? pieces_[at_ + by].spot.word() : nothing;
  }

  bool accept(std::string_view key) {
    if (!ahead().is(key)) return false;
    ++at_;
    return true;
  }

  Term closed_by(std::string_view closer) {
    Term term = expression(1);
    if (!accept(closer)) throw NotConstant{};
    return term;
  }

  Term expression(int least) {
    const int outer = depth_;
    Term left = operand();
    while (precedence_of(ahead()) >= least) {
      const Word& sign = pieces_[at_++].spot.word();
      left = operation(sign.key, {std::move(left), expression(precedence_of(sign) + 1)});
      ++depth_;
    }
    depth_ = outer;
    return left;
  }

  Term operand() {
    if (at_ >= pieces_.size() || ++depth_ > kDeepestTerm) throw NotConstant{};
    if (accept("-")) return operation("-", {operand()});
    Term term = accept("(") ? closed_by(")") : primary();
    if (accept("[")) {  // NAME[W-1:0] only cuts it to size.
      Term size = operation("+", {closed_by(":"), fixed_term(1)});
      if (!accept("0") || !accept("]")) throw NotConstant{};
      return operation("sized", {std::move(term), std::move(size)});
    }
    if (!ahead().is("'") || !ahead(1).is("(")) return term;
    at_ += 2;
    return operation("sized", {closed_by(")"), std::move(term)});
  }

  Term primary() {
    const Piece& piece = pieces_[at_++];
    const Word& word = piece.spot.word();
    if (const auto literal = Literal::read(word.text, piece.spot.file->language)) {
      Term term{Term::Kind::Literal, piece.names, {}, piece.spot, literal};
      const Number unit = piece.spot.file->is_vhdl() ? length_of_unit(ahead()) : 0;
      if (unit == 0) return term;
      ++at_;
      return operation("time", {operation("*", {std::move(term), fixed_term(unit)})});
    }
    if (takes_size(word) && accept("(")) {
      Term value = closed_by(",");
      if (!ahead(1).is("'") || !ahead(2).is("length")) {
        return operation("sized", {std::move(value), closed_by(")")});
      }
      at_ += 4;
      return value;
    }
    if (is_known_function(word)) {
      accept("'");
      if (accept("(")) return operation(word.key, {closed_by(")")});
    }
    return accept("::") && at_ < pieces_.size() ? primary() : named(piece);
  }

  Term named(const Piece& piece) {
    const Library& library = reader_.library_;
    const std::string& key = piece.spot.word().key;
    const auto found = library.declarations(key, home_);
    if (found.empty()) throw NotConstant{};
    const Declaration& declaration = *found.back();
    const bool parameter = declaration.kind == Declaration::Kind::Parameter;
    if (!parameter && declaration.kind != Declaration::Kind::Constant) throw NotConstant{};
    const Range value = library.value_of(declaration, reader_.instances_);
    for (const Assignment& given : reader_.parameters_) {
      const bool own =
          value.file == declaration.value.file && value.begin == declaration.value.begin;
      if (!parameter || !own || piece.spot.file->key_of(given.name) != key) continue;
      const auto literal = Literal::read(given.value, piece.spot.file->language);
      if (!literal) throw NotConstant{};
      return fixed_term(literal->value_of(literal->count()));
    }
    const std::string names = piece.names + " " + std::string(declaration.name.word().text);
    Term term{Term::Kind::Named, "", {TermParser(reader_, value, names, depth_, budget_).whole()}};
    term.declaration = &declaration;
    return term;
  }

  const TermReader& reader_;
  Spot home_;
  int depth_;
  std::size_t& budget_;
  Pieces pieces_;
  std::size_t at_ = 0;
};

namespace {

/// Where the operand ends that starts at `at`: at the first word that arithmetic cannot take.
std::size_t end_of_operand(const File& file, std::size_t at) {
  while (true) {
    while (file[at].is("-")) ++at;
    const bool label = file[at].is_any({"if", "elsif", "when", "else", "then", "and", "or", "not",
                                        "case", "until", "while", "return", "begin"});
    at = file.skip(at);
    while (!label && (file[at].is_any({"(", "[", "'", "::"}) || file[at - 1].is("::") ||
                      (file.is_vhdl() && length_of_unit(file[at]) > 0))) {
      at = file.skip(at);
    }
    if (label || precedence_of(file[at]) == 0) return at;
    ++at;
  }
}

}  // namespace

TermReader::TermReader(const Library& library, std::vector<std::string> instances,
                       std::vector<Assignment> parameters)
    : library_(library), instances_(std::move(instances)), parameters_(std::move(parameters)) {}

std::optional<Term> TermReader::read(Range words) const {
  std::size_t budget = 0;
  try {
    return TermParser(*this, words, "", 0, budget).whole();
  } catch (const TermParser::NotConstant&) {
    return std::nullopt;
  }
}

std::vector<Constant> TermReader::constants_in(Range words) const {
  const File& file = *words.file;
  std::vector<Constant> found;
  for (std::size_t at = words.begin; at < words.end;) {
    const Word& word = file[at];
    const bool may_start = word.text.size() > 1 || std::isalnum(word.text[0]) != 0 || word.is("(");
    const bool joined = precedence_of(file[at - 1]) > 0 || file[at - 1].is_any({"'", ".", "#"});
    const Range operand{&file, at, may_start && !joined ? end_of_operand(file, at) : at};
    if (std::optional<Term> term = operand.empty() ? std::nullopt : read(operand)) {
      found.push_back({operand, std::move(*term)});
      at = operand.end;
    } else {
      at = word.is("[") ? file.skip(at) : at + 1;
    }
  }
  return found;
}

std::optional<Capacity> TermReader::capacity_of(const Declaration& declaration) const {
  const Range& type = declaration.type;
  const File& file = *type.file;
  if (type.empty()) return std::nullopt;
  const auto between = [&](Range high, Range low, bool bits) -> std::optional<Capacity> {
    const std::optional<Term> top = read(high);
    const std::optional<Term> bottom = read(low);
    if (!top || !bottom) return std::nullopt;
    return Capacity{*top, bits, bottom->value().value_or(0)};
  };
  for (std::size_t at = type.begin; at < type.end; ++at) {
    if (!file[at].is_any({"[", "(", "range"})) continue;
    const bool bits = !file[at].is("range");
    const std::size_t end = bits ? file.skip(at) - 1 : type.end;
    const std::size_t middle = std::min(file.find(at + 1, {":", "downto", "to"}), end);
    const Range left{&file, at + 1, middle};
    const Range right{&file, middle + 1, end};
    return file[middle].is("to") ? between(right, left, bits) : between(left, right, bits);
  }
  for (const Declaration* named : library_.declarations(type.back().key, {&file, type.begin})) {
    const bool earlier = named->name.file != &file || named->name.index < declaration.name.index;
    if (named->kind == Declaration::Kind::Type && earlier && declaration.kind != named->kind) {
      return capacity_of(*named);
    }
  }
  return std::nullopt;
}

}  // namespace lcdsim::written
