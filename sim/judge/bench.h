#pragma once
#include <filesystem>
#include <functional>
#include <memory>

#include "sim/judge/adapters/adapter.h"
#include "sim/judge/adapters/port_signs.h"
#include "sim/judge/run_result.h"

namespace lcdsim {

class Evidence;

/// An output that is written while the run goes on.
class Recorder : public Observer {
 public:
  /// Offers a dump of the design's own signals, on the same time base. It lasts until `commit`.
  virtual void include_dump(const std::filesystem::path& /*dump*/) {}
  virtual void commit(const RunResult& result) = 0;
};

/// One module on its board, and what is expected of it. Every source of pin changes feeds one.
class Bench : private Observer {
 public:
  explicit Bench(BenchSettings settings);
  Bench(const Bench&) = delete;
  Bench& operator=(const Bench&) = delete;
  ~Bench() override;

  // Before the first pin change.
  void record(std::shared_ptr<Recorder> recorder);
  void observe(Observer& observer) { module_.observe(observer); }
  /// Sets the settings' `backpack`.
  void connect(const LiveBackpack& backpack);
  void keep_history() { result_.history.emplace(); }

  // As on Module, but at the master's end of the board.
  void apply(Picoseconds time, const Pins& pins);
  void advance(Picoseconds time);
  [[nodiscard]] DataBus drive(Picoseconds time);
  [[nodiscard]] std::optional<Picoseconds> next_drive_change(Picoseconds time);
  void measure_edge(Rule rule, Picoseconds time, Picoseconds duration, Picoseconds uncertainty);

  /// Makes a backpack decide its pin map by the traffic so far, so that the module is up to date.
  void settle_backpack();

  // What the source knows.
  void add(Finding occurrence);
  void add(const AdapterReport& report);
  void note(SetupNote note) { result_.setup.push_back(std::move(note)); }
  void set_name(std::string name) { result_.settings.name = std::move(name); }
  void set_constrained_volts(double volts) {
    result_.settings.board.io_volts = volts;
    result_.settings.board.io_volts_from_constraints = true;
  }
  void set_clock(Frequency clock) { result_.clock = clock; }
  void set_counted_clock(Frequency clock) { result_.counted_clock = clock; }
  /// The outcome of the `tD` check, which only a simulation can make.
  void set_read_delay(const Margin& margin) { read_delay_ = margin; }
  void set_clock_trial(const ClockTrial& trial) { result_.clock_trial = trial; }
  void leave_unchecked(Rule rule) { result_.unchecked.insert(rule); }
  void waive(Rule rule) { result_.settings.waived.insert(rule); }
  /// The result of a bench that had the same changes as this one, and later ones too.
  void set_watched(RunResult watched) { watched_ = std::move(watched); }
  /// The user ended the run here, so nothing that it has yet to do is held against it.
  void interrupt() { interrupted_ = true; }
  /// The run is one that exploring made up, and `scenario` gives it again.
  void set_replay(std::string scenario) { result_.replay = std::move(scenario); }
  /// For a run that took another course than the one that they were written for.
  void drop_expectations();
  /// `locate` gives the findings their places in the source, once they are final.
  void locate_with(std::function<void(RunResult&)> locate) { locate_ = std::move(locate); }
  /// `owner` keeps the file alive.
  void include_dump(const std::filesystem::path& dump, std::shared_ptr<void> owner);

  /// Judges the screen as it is now.
  void expect_rows(const std::vector<RowExpectation>& rows);

  /// Ends the run at the latest time given so far, and commits the recorders.
  [[nodiscard]] RunResult finish();

  [[nodiscard]] const BenchSettings& settings() const { return result_.settings; }
  [[nodiscard]] const Module& module() const { return module_; }
  [[nodiscard]] bool interrupted() const { return interrupted_; }
  [[nodiscard]] bool is_replay() const { return !result_.replay.empty(); }
  /// Of the module and the source, with no diagnosis.
  [[nodiscard]] std::vector<Finding> findings_so_far() const;
  [[nodiscard]] Picoseconds now() const { return now_; }

 private:
  void apply_to_board(Picoseconds time, const Pins& pins);
  void advance_module(Picoseconds time);
  void on_pulse(const Pulse& pulse) override;
  void on_transfer(const Transfer& transfer, const ControllerState& state) override;
  void on_transaction(const Transaction& transaction) override;
  void note_wait(const Transfer& transfer);
  void check_levels();
  void check_second_enable();
  void keep_last_complete_screen();
  /// Returns the rules whose findings mean that the traffic is garbled.
  std::set<Rule> add_diagnosis();

  RunResult result_;
  Module module_;
  std::unique_ptr<Evidence> evidence_;
  PortSigns port_signs_;
  std::optional<Adapter> adapter_;
  std::optional<DelayLines> delay_lines_;
  Picoseconds now_;
  std::vector<Finding> added_;
  std::optional<Margin> read_delay_;
  std::vector<std::shared_ptr<Recorder>> recorders_;
  std::shared_ptr<void> dump_owner_;
  std::function<void(RunResult&)> locate_;
  Controllers before_transfer_;
  std::optional<Screen> before_clear_;
  std::optional<RunResult> watched_;
  bool interrupted_ = false;
  Level second_enable_ = Level::Unknown;
  std::optional<Picoseconds> second_enable_rose_;
};

}  // namespace lcdsim
