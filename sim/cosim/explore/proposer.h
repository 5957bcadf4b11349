#pragma once
#include <deque>
#include <random>

#include "sim/cosim/explore/trial.h"

namespace lcdsim {

/// Chooses what to try: first each lever by itself, then changes to whatever reached something new.
class Proposer {
 public:
  /// `still` is the outcome of no stimulus at all.
  Proposer(const TrialGround& ground, const TrialOutcome& still, std::uint64_t seed);

  [[nodiscard]] Stimulus next();
  /// `promise` is how much the stimulus reached that was new.
  void keep(Stimulus stimulus, const TrialOutcome& outcome, int promise);
  [[nodiscard]] bool has_tried_each_lever() const { return plain_.empty(); }

 private:
  struct Parent {
    Stimulus stimulus;
    std::vector<Moment> moments;
    int promise = 1;
    int children = 0;
  };

  [[nodiscard]] std::deque<Stimulus> plain_moves(const Parent& still) const;
  [[nodiscard]] std::deque<Stimulus> plain_resets(const Parent& still);
  [[nodiscard]] Picoseconds after_traffic(const Parent& parent) const;
  [[nodiscard]] Picoseconds within(const Moment& moment, std::uint64_t part) const;
  [[nodiscard]] Move reset_move(std::size_t lever, Picoseconds at, bool brief) const;

  Parent& choose_parent();
  void change(Stimulus& stimulus, const Parent& parent);
  void add_move(Stimulus& stimulus, Picoseconds at);
  [[nodiscard]] Picoseconds any_time(const Parent& parent);
  [[nodiscard]] Picoseconds any_span();
  [[nodiscard]] std::uint64_t any_value(const Lever& lever);
  [[nodiscard]] std::uint64_t below(std::uint64_t limit) { return random_() % limit; }

  const TrialGround& ground_;
  std::mt19937_64 random_;
  std::vector<std::size_t> inputs_;
  std::vector<std::size_t> resets_;
  Picoseconds longest_span_;  ///< That a trial can afford to wait.
  Picoseconds press_;
  std::deque<Stimulus> plain_;
  std::vector<Parent> parents_;
};

}  // namespace lcdsim
