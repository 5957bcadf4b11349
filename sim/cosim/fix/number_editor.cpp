#include "sim/cosim/fix/number_editor.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/cosim/fix/widths.h"
#include "sim/design/written/knobs.h"

namespace lcdsim::fix {
namespace {

using trace::Dial;
using trace::Setting;
using written::Number;
using written::Spot;
using written::Term;

constexpr std::size_t kMostKnobs = 2;

/// 108_000 reads better than 107_998.
std::uint64_t to_three_digits(std::uint64_t count) {
  std::uint64_t unit = 1;
  while (count / unit >= 1000) unit *= 10;
  return (count + unit - 1) / unit * unit;
}

class NumberEditor {
 public:
  explicit NumberEditor(std::optional<Frequency> clock) : clock_(clock) {}

  void lengthen(const Lengthening& wish) {
    const Dial& dial = *wish.dial;
    if (dial.timer.runs_free) return slow_down(dial, written::bits_for(wish.counts));
    const std::uint64_t limit = dial.timer.limit.count;
    const std::uint64_t moved = move(dial, dial.settings, wish.counts, wish.way);
    Number peak = std::max(dial.timer.peak, limit) + moved;
    // A later mark of the same count stays where it is, if it keeps half its distance.
    bool squeezed = false;
    for (std::size_t index = 0; index < dial.later.size(); ++index) {
      const std::uint64_t mark = dial.timer.later[index].count;
      const bool at_once = mark <= limit + 1;
      const bool next = index == 0 || dial.timer.later[index - 1].count <= limit + 1;
      squeezed = squeezed || (!at_once && next && 2 * moved > mark - limit);
      if (!at_once && !squeezed) break;
      const std::uint64_t own = move(dial, dial.later[index], moved, 0);
      peak = std::max(peak, Number(mark + own + dial.timer.peak) - limit);
      peak = std::max(peak, Number(mark + own));
    }
    for (const written::Declaration* carrier : dial.carriers) {
      widths_.hold(*carrier, peak, dial.reader, changes_);
    }
  }

  std::vector<Edit> edits() {
    std::vector<Edit> edits = widths_.edits(changes_);
    for (const auto& [spot, addition] : additions_) {
      const auto& [words, amount] = addition;
      const std::size_t shift = words.file->find(words.begin, {"<<", ">>"});
      const char* const closer = shift < words.end ? ")" : "";
      if (shift < words.end) edits.push_back({words.file, words.front().offset, 0, "("});
      edits.push_back({words.file, words.back().end(), 0, fmt::format("{} + {}", closer, amount)});
    }
    return edits;
  }

 private:
  /// Gives a counter more bits below those that the design looks at.
  void slow_down(const Dial& dial, int bits) {
    for (const written::Declaration* carrier : dial.carriers) {
      const auto capacity = dial.reader.capacity_of(*carrier);
      const written::Unit* const unit = dial.reader.library().unit_at(carrier->name);
      if (!capacity || !capacity->counts_bits || unit == nullptr) continue;
      const Number width = capacity->top.value().value_or(0) - capacity->lowest + 1;
      widths_.hold(*carrier, std::exp2(width + bits - 1), dial.reader, changes_, false);
      const written::File& file = *unit->whole.file;
      for (std::size_t at = carrier->name.index + 1; at < unit->whole.end; ++at) {
        if (!file[at].is(carrier->name.word().key) || !file[at + 1].is_any({"[", "("})) continue;
        for (const auto& index : dial.reader.constants_in(written::inside(file, at + 1))) {
          const Number old = index.term.value().value_or(0);
          if (old > capacity->lowest) written::raise_to(index.term, old + bits, changes_);
        }
      }
    }
  }

  /// Returns by how many counts they have moved at the most, which rounding may make more.
  std::uint64_t move(const Dial& dial, const std::vector<Setting>& settings, std::uint64_t counts,
                     std::size_t way) {
    std::uint64_t moved = counts;
    for (const Setting& setting : settings) {
      const std::uint64_t scale = std::max<std::uint64_t>(setting.scale, 1);
      const std::uint64_t steps = (counts + scale - 1) / scale;
      const Number value = raise(setting.constant, setting.value + steps, way);
      widths_.fit(setting.constant.term, dial.reader, changes_);
      moved = std::max(moved, static_cast<std::uint64_t>(value - setting.value) * scale);
    }
    return moved;
  }

  Number raise(const written::Constant& constant, Number target, std::size_t way) {
    const Term& term = constant.term;
    const auto value = [&] { return term.value(changes_).value_or(0); };
    // It may have been raised already, or be large enough but cut to a width.
    if (value() >= target) return value();
    const std::vector<const Term*> knobs = written::knobs_of(term, clock_);
    if (way < std::min(knobs.size(), kMostKnobs)) {
      const Term& knob = *knobs[way];
      if (const auto count = written::count_reaching(term, knob, target, changes_)) {
        const written::Literal& literal = knob.literal.value();
        const bool rounds = literal.is_decimal() && *count > literal.count();
        changes_[knob.spot] = rounds ? to_three_digits(*count) : *count;
        return value();
      }
    }
    auto& [words, amount] = additions_[{constant.words.file, constant.words.begin}];
    words = constant.words;
    amount = std::max(amount, to_three_digits(static_cast<std::uint64_t>(target - value())));
    return value() + amount;
  }

  std::optional<Frequency> clock_;
  written::Changes changes_;
  std::map<Spot, std::pair<written::Range, std::uint64_t>> additions_;
  Widths widths_;
};

}  // namespace

std::size_t ways_to_turn(const Dial& dial, std::optional<Frequency> clock) {
  if (dial.timer.divides_clock) return 0;
  if (dial.settings.empty()) return dial.timer.runs_free && !dial.carriers.empty() ? 1 : 0;
  const std::size_t knobs = written::knobs_of(dial.settings[0].constant.term, clock).size();
  const written::Range& words = dial.settings[0].constant.words;
  const bool bare =
      words.end == words.begin + 1 && words.front().text[0] != '`' && !words.front().is_name();
  // What only has the right value may be the very statement of a clock's frequency.
  return std::min(knobs, kMostKnobs) + (bare || !dial.certain ? 0 : 1);
}

std::vector<Edit> lengthen(std::vector<Lengthening> wishes, std::optional<Frequency> clock) {
  // Later marks are often written in terms of earlier ones.
  std::stable_sort(wishes.begin(), wishes.end(), [](const Lengthening& a, const Lengthening& b) {
    return a.dial->timer.limit.count < b.dial->timer.limit.count;
  });
  NumberEditor editor(clock);
  for (const Lengthening& wish : wishes) editor.lengthen(wish);
  return editor.edits();
}

}  // namespace lcdsim::fix
