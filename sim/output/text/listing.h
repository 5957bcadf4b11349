#pragma once
#include <functional>

#include "sim/judge/bench.h"
#include "sim/output/text/style.h"
#include "sim/support/spool.h"

namespace lcdsim {

/// Every transaction of a run, one a line, however long the run.
class Listing : public Recorder {
 public:
  enum class Form : std::uint8_t { Table, Csv };

  Listing(BenchSettings settings, Form form, Style style = Style());

  void on_transaction(const Transaction& transaction) override;
  void commit(const RunResult& run) override;

  /// Known only after the run: a design is named once its top has been found.
  [[nodiscard]] const std::string& title() const { return title_; }

  /// Hands over the text in pieces, after the run.
  void drain(const std::function<void(std::string_view)>& take) const;

 private:
  [[nodiscard]] std::string table_line(const Transaction& transaction) const;
  [[nodiscard]] std::string csv_line(const Transaction& transaction) const;

  BenchSettings settings_;
  Form form_;
  Style style_;
  Spool text_;
  std::string title_;
};

}  // namespace lcdsim
