#include "sim/design/vhdl/gates/cell_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>

#include "sim/support/text.h"

namespace lcdsim::vhdl {
namespace {

// {a}, {b} and {c} are the inputs, {w} is the output's width and {p} the first parameter. Each row
// is compared with GHDL's simulation in tests/cosim/ghdl/constructs.vhd.
const std::map<std::string_view, std::string_view>& cell_patterns() {
  static const std::map<std::string_view, std::string_view> patterns{
      {"$and", "{a} & {b}"},
      {"$or", "{a} | {b}"},
      {"$xor", "{a} ^ {b}"},
      {"$nand", "~({a} & {b})"},
      {"$nor", "~({a} | {b})"},
      {"$xnor", "~({a} ^ {b})"},
      {"$not", "~{a}"},
      {"$red_and", "&{a}"},
      {"$red_or", "|{a}"},
      {"$red_xor", "^{a}"},
      {"$add", "{a} + {b}"},
      {"$sub", "{a} - {b}"},
      {"$neg", "-{a}"},
      {"$abs", "$signed({a}) < 0 ? -{a} : {a}"},
      {"$umul", "{a} * {b}"},
      {"$smul", "$signed({a}) * $signed({b})"},
      {"$udiv", "{a} / {b}"},
      {"$sdiv", "$signed({a}) / $signed({b})"},
      {"$umod", "{a} % {b}"},
      {"$srem", "$signed({a}) % $signed({b})"},
      {"$smod",
       "$signed({a}) % $signed({b}) + ($signed({a}) % $signed({b}) != 0 && $signed({a} ^ {b}) < 0 "
       "? $signed({b}) : {w}'sd0)"},
      {"$umin", "{a} < {b} ? {a} : {b}"},
      {"$umax", "{a} < {b} ? {b} : {a}"},
      {"$smin", "$signed({a}) < $signed({b}) ? {a} : {b}"},
      {"$smax", "$signed({a}) < $signed({b}) ? {b} : {a}"},
      {"$lsl", "{a} << {b}"},
      {"$lsr", "{a} >> {b}"},
      {"$asr", "$signed({a}) >>> {b}"},
      {"$rol", "{a} << {b} % {w} | {a} >> {w} - {b} % {w}"},
      {"$ror", "{a} >> {b} % {w} | {a} << {w} - {b} % {w}"},
      {"$eq", "{a} == {b}"},
      {"$ne", "{a} != {b}"},
      {"$ult", "{a} < {b}"},
      {"$ule", "{a} <= {b}"},
      {"$ugt", "{a} > {b}"},
      {"$uge", "{a} >= {b}"},
      {"$slt", "$signed({a}) < $signed({b})"},
      {"$sle", "$signed({a}) <= $signed({b})"},
      {"$sgt", "$signed({a}) > $signed({b})"},
      {"$sge", "$signed({a}) >= $signed({b})"},
      {"$mux2", "{a} ? {c} : {b}"},
      {"$tri", "{a} ? {b} : {w}'bz"},
      {"$word", "{a}[{b}]"},
      {"$memidx", "{a} * 32'd{p}"},
      {"$addidx", "{a} + {b}"},
  };
  return patterns;
}

/// The plainer cell that does the same where neither input can be negative.
std::string unsigned_twin(const std::string& kind) {
  if (kind == "$srem") return "$umod";
  const std::string twin = "$u" + kind.substr(2);
  return starts_with(kind, "$s") && cell_patterns().count(twin) > 0 ? twin : kind;
}

}  // namespace

std::string literal_text(std::string_view bits) {
  constexpr std::size_t kLongest = 4096;
  if (bits.empty()) return "1'b0";
  if (bits.size() > kLongest) {
    std::vector<std::string> parts;
    for (; !bits.empty(); bits.remove_prefix(std::min(kLongest, bits.size()))) {
      parts.push_back(literal_text(bits.substr(0, kLongest)));
    }
    return "{" + join(parts, ", ") + "}";
  }
  const std::string known = replace_all(bits, "x", "0");
  if (contains(known, "z") || known.size() == 1) return fmt::format("{}'b{}", known.size(), known);
  const std::string padded = std::string(3 - (known.size() + 3) % 4, '0') + known;
  std::string digits;
  for (std::size_t at = 0; at < padded.size(); at += 4) {
    digits += "0123456789abcdef"[std::bitset<4>(padded, at, 4).to_ulong()];
  }
  return fmt::format("{}'h{}", known.size(), digits);
}

std::string string_text(std::string_view text) {
  std::string literal = "\"";
  for (const unsigned char c : text) {
    const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '`';
    literal += plain ? std::string(1, static_cast<char>(c)) : fmt::format("\\{:03o}", c);
  }
  return literal + '"';
}

std::string characters_of(std::string_view bits) {
  const std::string padded = std::string(7 - (bits.size() + 7) % 8, '0') + std::string(bits);
  std::string text;
  for (std::size_t at = 0; at < padded.size(); at += 8) {
    const auto code = static_cast<char>(std::bitset<8>(padded, at, 8).to_ulong());
    if (code != 0) text += code;
  }
  return text;
}

std::string CellText::slice(const Piece& piece) const {
  const Cell& driver = module_.driver(piece.net);
  if (driver.kind == "$const") {
    const std::string_view bits = driver.text;
    return literal_text(bits.substr(bits.size() - piece.offset - piece.width, piece.width));
  }
  if (piece.width == module_.width(piece.net)) return wire_(piece.net);
  if (piece.width == 1) return fmt::format("{}[{}]", wire_(piece.net), piece.offset);
  return fmt::format("{}[{}:{}]", wire_(piece.net), piece.offset + piece.width - 1, piece.offset);
}

std::string CellText::operand(NetId net) const {
  if (module_.width(net) == 0) return "1'b0";
  if (const auto bits = module_.constant(net)) return literal_text(*bits);
  const std::vector<Piece> pieces = pieces_of(module_, net);
  std::vector<std::string> parts;
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece)
    parts.push_back(slice(*piece));
  return parts.size() == 1 ? parts[0] : "{" + join(parts, ", ") + "}";
}

std::string CellText::bit(NetId net, int offset) const {
  for (const Piece& piece : pieces_of(module_, net)) {
    const int inside = offset - piece.at;
    if (inside >= 0 && inside < piece.width) return slice({piece.net, piece.offset + inside, 1});
  }
  return "1'b0";
}

/// The selector is one-hot, from the right. A long list is halved, so that no expression nests
/// deeply.
std::string CellText::one_of_many(const Cell& cell, std::size_t first, std::size_t end) const {
  constexpr std::size_t kLongestChain = 64;
  const auto selects = [&](std::size_t input) {
    return bit(cell.inputs[0], static_cast<int>(input - 2));
  };
  if (end - first > kLongestChain) {
    const std::size_t middle = (first + end) / 2;
    std::vector<std::string> bits;
    for (std::size_t input = first; input < middle; ++input) bits.push_back(selects(input));
    return fmt::format("|{{{}}} ? ({}) : ({})", join(bits, ", "), one_of_many(cell, first, middle),
                       one_of_many(cell, middle, end));
  }
  std::string text;
  for (std::size_t input = first; input < end; ++input) {
    text += fmt::format("{} ? {} : ", selects(input), operand(cell.inputs[input]));
  }
  return text + operand(cell.inputs.at(1));
}

int CellText::used_bits(NetId net, int depth) const {
  constexpr int kDeepest = 4;
  const Cell& cell = module_.driver(net);
  const int width = module_.width(net);
  if (cell.kind == "$const") {
    return width - static_cast<int>(std::min(cell.text.find_first_not_of('0'), cell.text.size()));
  }
  if (cell.kind == "$uextend") return module_.width(cell.inputs.at(0));
  if (cell.kind != "$add" || depth == kDeepest) return width;
  const int most =
      std::max(used_bits(cell.inputs.at(0), depth + 1), used_bits(cell.inputs.at(1), depth + 1));
  return std::min(width, most + 1);
}

std::string CellText::expression(const Cell& cell) const {
  const std::vector<NetId>& inputs = cell.inputs;
  const int width = module_.width(cell.outputs.at(0));
  if (cell.kind == "$pmux") return one_of_many(cell, 2, inputs.size());
  if (cell.kind == "$uextend" || cell.kind == "$sextend") {
    const int inner = module_.width(inputs.at(0));
    if (inner == 0) return literal_text(std::string(width, '0'));
    if (inner == width) return operand(inputs[0]);
    const std::string fill = cell.kind == "$uextend" ? fmt::format("{}'d0", width - inner)
                                                     : fmt::format("{{{}{{{}}}}}", width - inner,
                                                                   bit(inputs[0], inner - 1));
    return fmt::format("{{{}, {}}}", fill, operand(inputs[0]));
  }
  if (cell.kind == "$dyn_extract") {
    if (module_.width(inputs.at(0)) == 1) return operand(inputs[0]);
    return fmt::format("{}[{} + {} +: {}]", wire_(inputs[0]), operand(inputs.at(1)),
                       cell.parameters.at(0), width);
  }
  const bool never_negative = std::all_of(
      inputs.begin(), inputs.end(), [&](NetId net) { return used_bits(net) < module_.width(net); });
  const auto pattern = cell_patterns().find(never_negative ? unsigned_twin(cell.kind) : cell.kind);
  if (pattern == cell_patterns().end()) {
    const bool clocked = contains(cell.kind, "edge") || contains(cell.kind, "dff");
    throw Untranslatable(cell.place.line > 0 ? cell.place : module_.place,
                         clocked ? "this use of a clock edge is no plain register"
                                 : "lcdsim has no tested translation of GHDL's " + cell.kind);
  }
  const auto input = [&](std::size_t index) {
    return index < inputs.size() ? operand(inputs[index]) : "";
  };
  using fmt::arg;
  return fmt::format(fmt::runtime(pattern->second), arg("a", input(0)), arg("b", input(1)),
                     arg("c", input(2)), arg("w", width),
                     arg("p", cell.parameters.empty() ? 0 : cell.parameters[0]));
}

}  // namespace lcdsim::vhdl
