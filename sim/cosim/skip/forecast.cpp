#include "sim/cosim/skip/forecast.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace lcdsim::skip {
namespace {

using netlist::Op;

/// Of processes that wait for each other's results. It keeps the stack safe.
constexpr int kDeepestWalk = 400;

/// Verilator keeps a wide value as words of 32 bits.
int bytes_in_word(int width) {
  return width <= 8 ? 1 : width <= 16 ? 2 : (width + 31) / 32 * 4;
}

template <typename Number>
Number number_at(const std::uint8_t* bytes) {
  Number number = 0;
  std::memcpy(&number, bytes, sizeof number);
  return number;
}

Trend exactly(std::uint64_t number) {
  return {number, number};
}

/// `whole` with `part` in the place of some bits.
Trend spliced(const Trend& whole, int width, const Trend& lsb, const Trend& part, int part_width) {
  if (width > kWidestTrend || !lsb.is_constant() ||
      lsb.low + part_width > static_cast<std::uint64_t>(width)) {
    return depending_on(any_function(whole, part, width), lsb);
  }
  const int first = static_cast<int>(lsb.low);
  const int end = first + part_width;
  const Trend lower = first == 0 ? part : joined(bits_of(whole, 0, first), first, part, end);
  return depending_on(
      end == width ? lower : joined(lower, end, bits_of(whole, end, width - end), width), lsb);
}

}  // namespace

std::uint64_t Cell::read() const {
  switch (size) {
    case 1: return *bytes;
    case 2: return number_at<std::uint16_t>(bytes);
    case 4: return number_at<std::uint32_t>(bytes);
    default: return number_at<std::uint64_t>(bytes);
  }
}

void Cell::write(std::uint64_t value) const {
  std::memcpy(bytes, &value, size);
}

Forecast::Forecast(const Program& program, const Storage& storage)
    : program_(program), process_walks_(program.processes.size()) {
  for (const Program::Variable& variable : program.variables) {
    const bool followed = variable.words <= Program::kLongestFollowed;
    const bool kept = variable.held != Program::kNone || variable.is_input;
    const Place place{static_cast<Index>(slots_.size()), static_cast<Index>(cells_.size()),
                      followed ? std::max(variable.words, 1) : 0,
                      kept ? storage(variable) : nullptr};
    places_.push_back(place);
    slots_.resize(slots_.size() + place.words);
    const bool wide = variable.width > kWidestTrend;
    const int size = wide ? 4 : bytes_in_word(variable.width);
    for (int offset = 0; kept && offset < place.words * bytes_in_word(variable.width);
         offset += size) {
      cells_.push_back({place.bytes + offset, static_cast<std::uint8_t>(size),
                        largest_of(variable.width), !wide && !variable.is_input});
    }
  }
  for (Index process = 0; process < program.processes.size(); ++process) {
    if (program.processes[process].holds) holders_.push_back(process);
  }
}

Trend& Forecast::slot(Index variable, int word) {
  const Place& place = places_[variable];
  Slot& found = slots_[place.first_slot + word];
  if (found.walk == walk_) return found.trend;
  found.walk = walk_;
  const int width = program_.variables[variable].width;
  if (place.bytes == nullptr) return found.trend = {};
  return found.trend = width > kWidestTrend ? any_function({}, {}, width)
                                            : (*trends_)[place.first_cell + word];
}

Trend Forecast::read(Index variable, const Trend& word) {
  const Program::Variable& declared = program_.variables[variable];
  const Place& place = places_[variable];
  if (place.bytes == nullptr) {
    for (const Index driver : declared.drivers) run_process(driver);
  }
  const bool exists = word.high < static_cast<std::uint64_t>(std::max(declared.words, 1));
  if (place.words == 0) {
    // Any write to such an array that is not steady has ended the walk.
    if (place.bytes == nullptr || !exists || !word.is_constant() || declared.width > kWidestTrend) {
      return any_function(word, word, declared.width);
    }
    const std::uint8_t size = bytes_in_word(declared.width);
    return depending_on(exactly(Cell{place.bytes + word.low * size, size, 0, false}.read()), word);
  }
  Trend result = slot(variable, exists ? static_cast<int>(word.low) : 0);
  const int last = exists ? static_cast<int>(word.high) : place.words - 1;
  for (int each = exists ? static_cast<int>(word.low) + 1 : 1; each <= last; ++each, ++effort_) {
    result = either(result, slot(variable, each));
  }
  return depending_on(exists ? result : any_function(result, result, declared.width), word);
}

Trend Forecast::selection(const Program::Node& node) {
  const Program::Node& from = program_.nodes[node.first];
  const Trend lsb = value(node.second);
  const Trend whole = value(node.first);
  const bool inside =
      lsb.is_constant() && lsb.low + node.width <= static_cast<std::uint64_t>(from.width);
  if (inside && from.width <= kWidestTrend)
    return depending_on(bits_of(whole, static_cast<int>(lsb.low), node.width), lsb);
  if (!inside || from.op != Op::Constant || node.width > kWidestTrend)
    return any_function(whole, lsb, node.width);
  const netlist::Bits bits = program_.constants[from.number].substr(lsb.low, node.width);
  return depending_on(exactly(netlist::to_number(bits).value_or(0)), lsb);
}

Trend Forecast::arithmetic(const Program::Node& node) {
  const int width = node.width;
  const int own = program_.nodes[node.first].width;
  const Trend a = value(node.first);
  // One side may decide a gate, for as long as it lasts.
  const bool gate = width == 1 && (node.op == Op::And || node.op == Op::Or);
  if (gate && a.is_constant() && a.last == kForEver && (a.low == 0) == (node.op == Op::And))
    return a;
  const Trend b = node.second == Program::kNone ? a : value(node.second);
  if (width > kWidestTrend || own > kWidestTrend ||
      (node.second != Program::kNone && program_.nodes[node.second].width > kWidestTrend)) {
    return any_function(a, b, width);
  }
  const Trend top = exactly(std::uint64_t{1} << (own - 1));
  // Numbers that are sure to be positive divide as unsigned ones do.
  const Trend positive = node.is_signed ? less(a, top) : exactly(1);
  const bool divides = b.is_constant() && positive.low == 1 &&
                       (!node.is_signed || node.op == Op::ShiftRight || b.low < top.low);
  const auto of_positive = [&](const Trend& result) {
    return depending_on(depending_on(result, b), positive);
  };
  switch (node.op) {
    case Op::Concat: return joined(a, own, b, width);
    case Op::SignExtend: return sign_extended(a, own, width);
    case Op::Not: return inverse(a, width);
    case Op::And: return both(a, b, width);
    case Op::Or: return inverse(both(inverse(a, width), inverse(b, width), width), width);
    case Op::Xor: return exclusive(a, b, width);
    case Op::Add: return sum(a, b, width);
    case Op::Subtract: return difference(a, b, width);
    case Op::Multiply: return product(a, b, width);
    case Op::Equal: return equal(a, b);
    case Op::Less: return node.is_signed ? less(sum(a, top, own), sum(b, top, own)) : less(a, b);
    case Op::Divide:
    case Op::Modulo:
      if (!divides || b.low == 0) break;
      return of_positive(node.op == Op::Divide ? quotient(a, b.low) : remainder(a, b.low));
    case Op::ShiftRight:
      if (!divides) break;
      return of_positive(
          bits_of(a, static_cast<int>(std::min<std::uint64_t>(b.low, kWidestTrend)), width));
    case Op::ShiftLeft:
      if (!b.is_constant() || b.low >= static_cast<std::uint64_t>(width)) break;
      return depending_on(product(a, exactly(std::uint64_t{1} << b.low), width), b);
    default: break;
  }
  return any_function(a, b, width);
}

Trend Forecast::value(Index index) {
  ++effort_;
  const Program::Node& node = program_.nodes[index];
  switch (node.op) {
    case Op::Constant:
      return node.width > kWidestTrend ? any_function({}, {}, node.width) : exactly(node.number);
    case Op::Net: return read(node.number, {});
    case Op::Word: return read(node.number, value(node.first));
    case Op::Select: return selection(node);
    case Op::Unknown: return {};
    case Op::Call: last_ = 0; return kNoTrend;
    case Op::Choose: {
      const Trend bit = value(node.first);
      if (bit.is_constant())
        return depending_on(value(bit.low != 0 ? node.second : node.third), bit);
      return bit.last == 0 ? kNoTrend
                           : depending_on(either(value(node.second), value(node.third)), bit);
    }
    default: return arithmetic(node);
  }
}

void Forecast::assign(const Program::Statement& statement, bool certain) {
  const Place& place = places_[statement.variable];
  const Trend given = value(statement.value);
  const Trend word = statement.word == Program::kNone ? Trend{} : value(statement.word);
  const Trend lsb = statement.lsb == Program::kNone ? Trend{} : value(statement.lsb);
  rely_on(word);
  if (place.words == 0) {
    if (place.bytes != nullptr) last_ = 0;
    rely_on(depending_on(given, lsb));
    return;
  }
  const bool exists = word.high < static_cast<std::uint64_t>(place.words);
  const int last = exists ? static_cast<int>(word.high) : place.words - 1;
  for (int each = exists ? static_cast<int>(word.low) : 0; each <= last; ++each, ++effort_) {
    const bool is_first = slots_[place.first_slot + each].walk != walk_;
    Trend& old = slot(statement.variable, each);
    const Trend fresh = statement.lsb == Program::kNone
                            ? given
                            : spliced(old, program_.variables[statement.variable].width, lsb, given,
                                      program_.nodes[statement.value].width);
    if (place.bytes != nullptr) {
      last_ = fresh.step == old.step ? std::min(last_, fresh.last) : 0;
      if (!statement.delayed) old = either(old, fresh);
    } else {
      // Logic that holds nothing gives each word a value on every path.
      const bool replaces = word.is_constant() && exists &&
                            (certain || (is_first && statement.lsb == Program::kNone));
      old = replaces ? fresh : either(old, fresh);
    }
  }
}

void Forecast::run(Index body, bool certain) {
  using Kind = Program::Statement::Kind;
  for (const Program::Statement& statement : program_.bodies[body]) {
    if (statement.kind == Kind::Effect) last_ = 0;
    if (last_ == 0) return;
    if (statement.kind == Kind::Assign) assign(statement, certain);
    bool only_arm = certain;
    for (const Program::Arm& arm : statement.arms) {
      Trend taken = exactly(arm.tests.empty() ? 1 : 0);
      for (const Index test : arm.tests)
        taken = inverse(both(inverse(taken, 1), inverse(value(test), 1), 1), 1);
      rely_on(taken);
      if (taken.high == 0) continue;
      only_arm = only_arm && taken.low == 1;
      run(arm.body, only_arm);
      if (taken.low == 1 || last_ == 0) break;
    }
  }
}

void Forecast::run_process(Index index) {
  if (std::exchange(process_walks_[index], walk_) == walk_) return;
  const Program::Process& process = program_.processes[index];
  bool wakes = process.clocks.empty() && process.resets.empty();
  for (const Index clock : process.clocks) {
    const Trend level = value(clock);
    rely_on(level);
    wakes = wakes || !level.is_constant() || program_.nodes[clock].width > kWidestTrend;
  }
  for (const Index reset : process.resets) {
    const Trend level = value(reset);
    rely_on(level.is_constant() ? level : kNoTrend);
  }
  if (++depth_ > kDeepestWalk) last_ = 0;
  if (wakes) run(process.body, true);
  --depth_;
}

Periods Forecast::last_period(const std::vector<Trend>& trends, const std::vector<Watch>& watches) {
  trends_ = &trends;
  ++walk_;
  effort_ = 0;
  last_ = kForEver;
  for (auto process = holders_.begin(); process != holders_.end() && last_ > 0; ++process)
    run_process(*process);
  for (auto watch = watches.begin(); watch != watches.end() && last_ > 0; ++watch) {
    const Trend whole = read(watch->variable, {});
    rely_on(program_.variables[watch->variable].width > kWidestTrend
                ? whole
                : bits_of(whole, watch->lsb, watch->width));
  }
  return last_;
}

}  // namespace lcdsim::skip
