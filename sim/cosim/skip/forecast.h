#pragma once
#include <functional>
#include <vector>

#include "sim/cosim/skip/program.h"
#include "sim/cosim/skip/trend.h"

namespace lcdsim::skip {

/// Some bytes of the running design that remember, or that come from outside.
struct Cell {
  std::uint8_t* bytes;
  std::uint8_t size;
  std::uint64_t largest;
  bool may_step;  ///< It is all of a register.

  [[nodiscard]] std::uint64_t read() const;
  void write(std::uint64_t value) const;
};

/// Bits of an output that must be seen to change.
struct Watch {
  Program::Index variable;
  int lsb;
  int width;
};

/// Proves for how long a period will repeat. It walks the logic with Trends in place of values, and
/// supposes that each cell goes on as it has. That is so, by induction, up to the last period in
/// which every decision falls as it did in the first, and every register is given its own step.
class Forecast {
 public:
  /// Where a held net or an input is kept.
  using Storage = std::function<std::uint8_t*(const Program::Variable&)>;

  /// `program` must outlive it.
  Forecast(const Program& program, const Storage& storage);

  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  /// `trends` are the cells'. Also requires that the watched bits go on as they have.
  [[nodiscard]] Periods last_period(const std::vector<Trend>& trends,
                                    const std::vector<Watch>& watches);
  /// How many nodes the last call walked.
  [[nodiscard]] std::uint64_t effort() const { return effort_; }

 private:
  using Index = Program::Index;
  struct Place {
    Index first_slot;
    Index first_cell;
    int words;  ///< That have slots.
    std::uint8_t* bytes;
  };
  struct Slot {
    Trend trend;
    std::uint64_t walk = 0;  ///< The trend is from that one.
  };

  void rely_on(const Trend& trend) { last_ = std::min(last_, trend.step == 0 ? trend.last : 0); }
  [[nodiscard]] Trend& slot(Index variable, int word);
  [[nodiscard]] Trend read(Index variable, const Trend& word);
  [[nodiscard]] Trend value(Index node);
  [[nodiscard]] Trend arithmetic(const Program::Node& node);
  [[nodiscard]] Trend selection(const Program::Node& node);
  void assign(const Program::Statement& statement, bool certain);
  void run(Index body, bool certain);
  void run_process(Index process);

  const Program& program_;
  std::vector<Cell> cells_;
  std::vector<Place> places_;  ///< By variable.
  std::vector<Slot> slots_;
  std::vector<std::uint64_t> process_walks_;
  std::vector<Index> holders_;
  const std::vector<Trend>* trends_ = nullptr;
  std::uint64_t walk_ = 0;
  std::uint64_t effort_ = 0;
  int depth_ = 0;
  Periods last_ = 0;
};

}  // namespace lcdsim::skip
